"""The estimates behind --max-memory for exact counts, beside the peaks that they foretell."""

import re
import subprocess
from collections.abc import Iterator

from harness import TOOL, Row, at_most, peak_memory

TITLE = "Memory estimates"
PEERS: list[str] = []

# Each work at a usual size and at ten times that.
WORKS = [
    ("(10^6)!", "(10^7)!"),
    ("C(10^7,5*10^6)", "C(10^8,5*10^7)"),
    ("(3^(10^7)+1)^2", "(3^(10^8)+1)^2"),
    ("fibonacci(2*10^7)", "fibonacci(2*10^8)"),
    ("derangements(3*10^5)", "derangements(3*10^6)"),
]
UNITS = {"bytes": 1, "KiB": 2**10, "MiB": 2**20, "GiB": 2**30}


def least_limit(work: str) -> int:
    """Raises the limit to what each refusal asks for, until the work is done."""
    limit = 2**20
    while True:
        command = [str(TOOL), "-q", "--max-memory", str(limit), *work.split()]
        done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        if done.returncode == 0:
            return limit
        needed = re.search(r"needs ([\d.]+) (\w+) of memory", done.stderr)
        if done.returncode != 3 or needed is None:
            raise RuntimeError(f"{work}: {done.stderr}")
        limit = int(1.01 * max(limit, float(needed[1]) * UNITS[needed[2]]))


def measure_estimates() -> Iterator[Row]:
    idle = peak_memory([TOOL, "1"])
    for work in (work for sizes in WORKS for work in sizes):
        limit = least_limit(work)
        peak = peak_memory([TOOL, "-q", "--max-memory", limit, *work.split()]) - idle
        yield Row(
            f"the least limit for `{work}`", limit, "its peak, less an idle run's", peak, at_most(2), "B"
        )
