"""Checks and conversions of what callers pass."""

import operator
from collections.abc import Iterable, Sequence
from typing import SupportsIndex, TypeAlias, TypeVar, cast

from pingala import _core

T = TypeVar("T")

Sizes: TypeAlias = SupportsIndex | range | tuple[SupportsIndex | None, SupportsIndex | None]
"""One size, a `range` of sizes, or the least and the most, where None leaves that end open."""

WORD = 2**64
# A longer range of items stays a range, so that there may be any number of them.
LISTED_RANGE = 2**12


def natural(name: str, value: SupportsIndex) -> int:
    number = operator.index(value)
    if number < 0:
        raise ValueError(f"{name} must be a non-negative integer, not {_core.brief(number)}")
    return number


def word(name: str, value: SupportsIndex, least: int = 0) -> int:
    number = operator.index(value)
    if not least <= number < WORD:
        raise ValueError(f"{name} must be from {least} to 2**64 - 1, not {_core.brief(number)}")
    return number


def size_range(name: str, sizes: Sizes, least: int = 0) -> tuple[int, int | None]:
    """Both ends, inclusive; an open lower end is `least`."""
    if isinstance(sizes, range):
        if sizes.step != 1:
            raise ValueError(f"{name} must be a range with a step of 1")
        sizes = (sizes.start, sizes.stop - 1) if sizes else (1, 0)
    elif not isinstance(sizes, tuple):
        sizes = (sizes, sizes)
    if len(sizes) != 2:
        raise ValueError(f"{name} must be one size, a range, or a pair of the least and the most")
    low, high = sizes
    return least if low is None else word(name, low), None if high is None else word(name, high)


def length(items: Sequence[object]) -> int:
    """`len`, which stops at 2**63, for any range too."""
    if isinstance(items, range):
        return max(0, -((items.start - items.stop) // items.step))
    return len(items)


def pool_of(iterable: Iterable[T]) -> Sequence[T]:
    if isinstance(iterable, range) and word("the number of items", length(iterable)) > LISTED_RANGE:
        return cast(Sequence[T], iterable)
    return tuple(iterable)
