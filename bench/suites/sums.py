"""Spaces with a sum, beside a sorted, pruned depth-first search and a table in plain Python."""

import random
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter

from harness import (
    TOOL,
    Row,
    at_least,
    at_most,
    digest_of,
    output_of,
    peak_memory,
    program,
    require_equal,
    time_command,
    time_python,
)

TITLE = "Sums"
PEERS = ["python"]

SEARCH = "pruned depth-first search, C++"
TWENTY_OF_200 = ["combinations", "-n", "200", "--one-based", "-k", "20", "--sum", "2010"]

PYTHON_TABLE = """
from operator import add

def count(n, k, total):
    ways = [[0] * (total + 1) for _ in range(k + 1)]
    ways[0][0] = 1
    for item in range(1, n + 1):
        for size in range(min(item, k), 0, -1):
            ways[size][item:] = map(add, ways[size][item:], ways[size - 1])
    return ways[k][total]
"""


def payment(count: int) -> tuple[list[int], int]:
    """Amounts in cents, of up to 100,000,000.00, and a total within 1% of half that some of them reach."""
    generator = random.Random(count)
    cents = [generator.randint(1, 10**10) for _ in range(count)]
    while True:
        total = sum(amount for amount in cents if generator.random() < 0.5)
        if abs(2 * total - sum(cents)) < sum(cents) // 100:
            return cents, total


def money(cents: int) -> str:
    return f"{cents // 100}.{cents % 100:02}"


def all_subsets(count: int) -> list[str | Path]:
    cents, total = payment(count)
    return [TOOL, "list", "subsets", *map(money, cents), "--sum", money(total)]


def matches(text: str) -> list[list[int]]:
    return sorted(sorted(map(int, line.replace(".", "").split())) for line in text.splitlines())


def measure_36_amounts() -> Iterator[Row]:
    cents, total = payment(36)
    start = perf_counter()  # the search is too slow to run twice
    found = output_of([program("peer_sum_search"), "subsets", total, *cents])
    theirs = perf_counter() - start
    require_equal(matches(output_of(all_subsets(36))), matches(found))
    ours = time_command(all_subsets(36), runs=30)
    yield Row("all subsets of 36 amounts that reach a total near half", ours, SEARCH, theirs, at_least(200))


def measure_growth() -> Iterator[Row]:
    larger, smaller = time_command(all_subsets(48), runs=10), time_command(all_subsets(40), runs=30)
    yield Row("the same for 48 amounts", larger, "40 amounts", smaller, at_most(25))


def measure_56_amounts() -> Iterator[Row]:
    command = [*all_subsets(56), "--max-memory", "1GiB"]
    smaller = time_command(all_subsets(48))
    yield Row("the same for 56 amounts", time_command(command, runs=1), "48 amounts", smaller)
    yield Row("the same for 56 amounts, memory", peak_memory(command), "1 GiB", 2**30, at_most(1), "B")


def measure_listing() -> Iterator[Row]:
    ours: list[str | Path] = [
        TOOL,
        "list",
        "combinations",
        "-n",
        "60",
        "--one-based",
        "-k",
        "8",
        "--sum",
        "244",
    ]
    theirs: list[str | Path] = [program("peer_sum_search"), "numbers", "244", "60", "8"]
    require_equal(digest_of(ours), digest_of(theirs))
    baseline = time_command(theirs)
    work = "list 8 of 1..60 with sum 244"
    yield Row(work, time_command(ours, runs=7), SEARCH, baseline, at_least(3))
    yield Row(f"{work}, one thread", time_command([*ours, "--threads", "1"], runs=5), SEARCH, baseline)


def measure_counting() -> Iterator[Row]:
    count: list[str | Path] = [TOOL, "count", *TWENTY_OF_200]
    theirs = time_python("count(200, 20, 2010)", PYTHON_TABLE, runs=3)
    require_equal(output_of(count).strip(), theirs.answer)
    ours = time_command(count, runs=100)
    yield Row(
        "count 20 of 1..200 with sum 2010", ours, "the same table in Python", theirs.seconds, at_least(15)
    )

    sample: list[str | Path] = [TOOL, "sample", *TWENTY_OF_200, "-m", "1000", "--seed", "1"]
    rows = {frozenset(map(int, line.split())) for line in output_of(sample).splitlines()}
    require_equal([(len(row), sum(row)) for row in rows], [(20, 2010)] * 1000)
    yield Row(
        "draw 1,000 samples of that space", time_command(sample, runs=100), "counting it", ours, at_most(8)
    )
