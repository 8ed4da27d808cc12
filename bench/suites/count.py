"""Exact counts beside GMP, FLINT 3 and PARI/GP."""

import hashlib
import time
from collections.abc import Iterator

from harness import (
    TOOL,
    Row,
    at_least,
    at_most,
    digest_of,
    google_benchmark,
    output_of,
    peak_memory,
    program,
    require_equal,
    scratch,
    time_command,
    time_python,
)

TITLE = "Exact counts"
PEERS = ["libgmp10", "python-flint", "pari-gp"]

FLINT = "from flint import ctx, fmpz; ctx.threads = 2"
FLINT_NAME = "FLINT 3, two threads"


def printing(work: str, expression: str, arguments: list[int], flint: str, over_gmp: float) -> Iterator[Row]:
    ours = [str(TOOL), "-q", expression]
    start = time.perf_counter()
    by_gmp = output_of([program("peer_gmp_print"), *arguments])
    gmp_seconds = time.perf_counter() - start
    by_flint = time_python(f"{flint}.str()", FLINT, answer="sha256(result + chr(10))")
    require_equal(digest_of(ours), hashlib.sha256(by_gmp.encode()).hexdigest())
    require_equal(digest_of([*ours, "--threads", 1]), by_flint.answer)
    seconds = time_command(ours, runs=5)
    yield Row(work, seconds, "GMP", gmp_seconds, at_least(over_gmp))
    yield Row(work, seconds, FLINT_NAME, by_flint.seconds, at_least(4))
    yield Row(f"{work}, one thread", time_command([*ours, "--threads", 1]), "GMP", gmp_seconds)


def measure_print_factorial() -> Iterator[Row]:
    yield from printing("print (10^7)!", "(10^7)!", [10**7], "fmpz.fac_ui(10**7)", 15)


def measure_print_binomial() -> Iterator[Row]:
    flint = "fmpz.bin_uiui(10**8, 5 * 10**7)"
    yield from printing("print C(10^8, 5*10^7)", "C(10^8,5*10^7)", [10**8, 5 * 10**7], flint, 8)


def in_library(work: str, name: str, peer: str, target: float) -> Iterator[Row]:
    theirs = google_benchmark("count", f"{name}/gmp")[f"{name}/gmp"]
    ours = google_benchmark("count", f"{name}/pingala", repetitions=3)
    for timed in ours.values():
        require_equal(timed.answer, theirs.answer)
    yield Row(work, ours[f"{name}/pingala/2"].seconds, peer, theirs.seconds, at_least(target))
    yield Row(f"{work}, one thread", ours[f"{name}/pingala/1"].seconds, peer, theirs.seconds)


def measure_integer() -> Iterator[Row]:
    yield from in_library("(10^7)! as an Integer", "factorial", "mpz_fac_ui", 3)


def measure_text() -> Iterator[Row]:
    yield from in_library("print a random Integer of 50 million digits", "text", "mpz_get_str", 5)


def measure_grid() -> Iterator[Row]:
    lines = (line.split() for line in output_of([program("bench_binomial_grid")]).splitlines())
    cells = sorted(((float(ours), float(gmp), n, k) for n, k, ours, gmp in lines), key=lambda c: c[0] / c[1])
    peer = "the better of mpz_bin_uiui and mpz_bin_ui"
    for place, (ours, gmp, n, k), target in (
        (f"the worst of {len(cells)} cells", cells[-1], at_most(1.1)),
        ("the median cell", cells[len(cells) // 2], None),
        ("the best cell", cells[0], None),
    ):
        yield Row(f"C(n,k) over a grid, {place} — C({n}, {k})", ours, peer, gmp, target)


def measure_sequences() -> Iterator[Row]:
    for name, arguments, flint in (
        ("stirling2", "10000, 5000", "stirling_s2"),
        ("stirling1", "10000, 5000", "stirling_s1"),
        ("bell", "10000", "bell_number"),
    ):
        theirs = time_python(f"fmpz.{flint}({arguments})", FLINT, answer="result % (2**61 - 1)")
        ours = google_benchmark("count", name)
        for timed in ours.values():
            require_equal(timed.answer, theirs.answer)
        work = f"{name}({arguments})"
        yield Row(work, ours[f"{name}/2"].seconds, FLINT_NAME, theirs.seconds, at_least(1))
        yield Row(f"{work}, one thread", ours[f"{name}/1"].seconds, FLINT_NAME, theirs.seconds)


def measure_start() -> Iterator[Row]:
    script = scratch("hands.gp")
    script.write_text("print(binomial(52,13)); quit\n")
    ours, theirs = [str(TOOL), "binomial(52,13)"], ["gp", "-q", "-f", str(script)]
    require_equal(output_of(ours).split("=")[1], output_of(theirs))
    seconds = [time_command(command, runs=100, warmup=5) for command in (ours, theirs)]
    yield Row("binomial(52,13), whole process", seconds[0], "gp", seconds[1], at_least(1))


def measure_scaling() -> Iterator[Row]:
    small, large = ([str(TOOL), "-q", f"(10^{power})!"] for power in (7, 8))
    yield Row("print (10^8)!", time_command(large, runs=1), "(10^7)!", time_command(small), at_most(16))
    digits = int(output_of([TOOL, "-q", "digits((10^8)!)"]))
    yield Row("print (10^8)!, peak memory", peak_memory(large), "its digits", digits, at_most(8), unit="B")
