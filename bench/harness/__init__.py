"""What a suite needs to measure Pingala beside a peer. See bench/README.md."""

from harness.measure import (
    BUILD,
    PYTHON,
    ROOT,
    TOOL,
    Timed,
    digest_of,
    google_benchmark,
    in_turns,
    output_of,
    peak_memory,
    program,
    require_equal,
    scratch,
    time_command,
    time_python,
)
from harness.rows import Row, at_least, at_most

__all__ = [
    "BUILD",
    "PYTHON",
    "ROOT",
    "TOOL",
    "Row",
    "Timed",
    "at_least",
    "at_most",
    "digest_of",
    "google_benchmark",
    "in_turns",
    "output_of",
    "peak_memory",
    "program",
    "require_equal",
    "scratch",
    "time_command",
    "time_python",
]
