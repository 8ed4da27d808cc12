"""One comparison with a peer, and its line in a table."""

from dataclasses import dataclass
from typing import Literal

Unit = Literal["s", "B", "B/s"]

HEADINGS = ("work", "Pingala", "peer", "peer's figure", "ratio", "target", "result")


@dataclass(frozen=True)
class Target:
    bound: float
    is_ceiling: bool


def at_least(speedup: float) -> Target:
    """Pingala is at least this many times as fast as the peer; 1 is "no slower"."""
    return Target(speedup, is_ceiling=False)


def at_most(multiple: float) -> Target:
    """Pingala takes at most this multiple of the peer's time or memory."""
    return Target(multiple, is_ceiling=True)


def three_digits(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def format_figure(value: float, unit: Unit) -> str:
    prefixes = (("", 1.0), ("m", 1e-3), ("µ", 1e-6), ("n", 1e-9))
    if unit != "s":
        prefixes = (("G", 1e9), ("M", 1e6), ("k", 1e3), ("", 1.0))
    prefix, scale = next((pair for pair in prefixes if value >= pair[1]), prefixes[-1])
    return f"{three_digits(value / scale)} {prefix}{unit}"


@dataclass(frozen=True)
class Row:
    work: str
    ours: float
    peer: str
    theirs: float
    target: Target | None = None
    unit: Unit = "s"

    def cells(self) -> tuple[str, ...]:
        """The row under HEADINGS."""
        speedup = self.ours / self.theirs if self.unit == "B/s" else self.theirs / self.ours
        if self.target is None:
            verdict = (f"{three_digits(speedup)}x", "", "")
        elif self.target.is_ceiling:
            cost = "memory" if self.unit == "B" else "time"
            verdict = (
                f"{three_digits(1 / speedup)}x the {cost}",
                f"at most {self.target.bound:g}x",
                "met" if 1 / speedup <= self.target.bound else "**missed**",
            )
        else:
            verdict = (
                f"{three_digits(speedup)}x",
                f"at least {self.target.bound:g}x",
                "met" if speedup >= self.target.bound else "**missed**",
            )
        ours, theirs = (format_figure(figure, self.unit) for figure in (self.ours, self.theirs))
        return (self.work, ours, self.peer, theirs, *verdict)
