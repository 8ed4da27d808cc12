"""The estimates behind --max-memory, beside the peaks that they foretell."""

import random
import re
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

from harness import TOOL, Row, at_most, peak_memory, scratch

TITLE = "Memory estimates"
PEERS: list[str] = []

# Each is refused until the limit is high enough. N is the usual size, and then ten times that.
REFUSABLE = {
    "(N)!": "10^6",
    "C(N,N/2)": "10^7",
    "(3^(N)+1)^2": "10^7",
    "fibonacci(N)": "2*10^7",
    "derangements(N)": "3*10^5",
    "bell(N) mod 10^9+7": "10^6",
    "table stirling2 -n N --row --mod 10^9+7": "10^5",
    "count combinations -k 2 --file ITEMS": "10^5",
    "list permutations -n N --limit 2": "10^6",
    "nth permutations -n N --rank (N)!//3": "10^5",
    "rank permutations -n N <ROW": "10^5",
    "sample combinations -n 99 -k 9 -m N": "3*10^5",
}
# Each takes more time in place of more memory.
ADAPTABLE = {
    "(N)! mod 10^12+39": "10^10",
    "table binomial -n N --row --mod 10^9+7": "10^6",
    "batch binomial --mod 10^9+7 <QUERIES": "10^5",
    "count subsets --sum 0..N --file AMOUNTS": "10^11",
}
UNITS = {"bytes": 1, "KiB": 2**10, "MiB": 2**20, "GiB": 2**30}
DRAW = random.Random(1)
INPUTS: dict[str, Callable[[int], Iterator[str]]] = {
    "ITEMS": lambda size: (f"item{item}\n" for item in range(size)),
    "ROW": lambda size: (f"{item} " for item in DRAW.sample(range(size), size)),
    "QUERIES": lambda size: (f"{DRAW.randrange(10 * size)} {DRAW.randrange(size)}\n" for _ in range(size)),
    "AMOUNTS": lambda _: (f"{DRAW.randrange(10**11)}\n" for _ in range(44)),
}


def sized(works: dict[str, str]) -> Iterator[tuple[str, list[str], Path]]:
    """The name of each work at each size, with its command and its standard input."""
    for work, usual in works.items():
        stem, power = usual.split("^")
        for size in (usual, f"{stem}^{int(power) + 1}"):
            command, source = re.sub(r"\bN\b", size, work), scratch("input.txt")
            source.write_text("")
            name = f"`{command}`"
            for word, lines in INPUTS.items():
                if word in work:
                    source.write_text("".join(lines(int(subprocess.check_output([TOOL, "-q", size])))))
                    command = command.replace(f"<{word}", "").replace(word, "-")
                    name += "" if size in name else f", {size} of them"
            yield name, [str(TOOL), *command.split(), "-q"], source


def least_limit(command: list[str], source: Path) -> int:
    """Raises the limit to what each refusal asks for, until the work is done."""
    limit = 2**20
    while True:
        with source.open("rb") as stdin:
            limited = [*command, "--max-memory", str(limit)]
            done = subprocess.run(
                limited, stdin=stdin, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
            )
        if done.returncode == 0:
            return limit
        needed = re.search(r"needs ([\d.]+) (\w+) of memory", done.stderr)
        if done.returncode != 3 or needed is None:
            raise RuntimeError(f"{command}: {done.stderr}")
        limit = int(1.01 * max(limit, float(needed[1]) * UNITS[needed[2]]))


def peak_within(limit: int, command: list[str], source: Path) -> int:
    """What the work adds to the peak of an idle run."""
    return peak_memory([*command, "--max-memory", limit], source) - peak_memory([TOOL, "1"])


def measure_refusals() -> Iterator[Row]:
    for name, command, source in sized(REFUSABLE):
        limit = least_limit(command, source)
        peak = peak_within(limit, command, source)
        yield Row(f"the least limit for {name}", limit, "its peak", peak, at_most(2), "B")


def measure_adapting() -> Iterator[Row]:
    limit = 32 * 10**6
    for name, command, source in sized(ADAPTABLE):
        yield Row(
            f"the peak of {name}", peak_within(limit, command, source), "its limit", limit, at_most(1), "B"
        )
