"""The families. Each function returns a `Space` at once; rows are made when they are asked for.

Items are told apart by position, as in itertools, except by the `distinct_` functions. `r`, `k` and
`part_size` are one size, a `range` of sizes, or a pair of the least and the most, with None for an open end.
`sum` is a total in the same three forms: it keeps the rows whose items, or their `weights`, add up to it.
"""

import contextlib
from collections.abc import Iterable, Sequence
from typing import Any, Literal, SupportsIndex, TypeVar

from pingala._amounts import Amount, Total, sum_options
from pingala._arguments import Sizes, length, pool_of, size_range, word
from pingala._lookup import Positions
from pingala._space import Space

T = TypeVar("T")
Mark = Literal[".", ","] | None


def _of_items(family: str, items: Sequence[object], **options: object) -> Space[Any]:
    return Space(family, {"n": length(items), **options}, (items,))


def _sizes(name: str, sizes: Sizes | None, least: int = 0) -> tuple[int, int | None] | None:
    return None if sizes is None else size_range(name, sizes, least)


def _by_value(iterable: Iterable[T]) -> list[tuple[T, int]]:
    """Each different item, as it first appears, and how often it does."""
    items = tuple(iterable)
    positions = Positions(items)
    return [(item, len(same)) for place, item in enumerate(items) if (same := positions.of(item))[0] == place]


def combinations(
    iterable: Iterable[T],
    r: Sizes,
    *,
    order: Literal["lex", "colex", "gray"] | None = None,
    sum: Total | None = None,
    weights: Iterable[Amount] | None = None,
    decimal_mark: Mark = None,
) -> Space[tuple[T, ...]]:
    """The choices of r items, as in `itertools.combinations`; by size, then lexicographic.

    For one size, `order="gray"` is the revolving door: one item leaves and one enters at each step.
    """
    items = pool_of(iterable)
    constraint = sum_options(sum, [items], weights, decimal_mark)
    return _of_items("combinations", items, k=size_range("r", r), order=order, **constraint)


def combinations_with_replacement(
    iterable: Iterable[T],
    r: Sizes,
    *,
    sum: Total | None = None,
    weights: Iterable[Amount] | None = None,
    decimal_mark: Mark = None,
) -> Space[tuple[T, ...]]:
    """The choices of r items, each any number of times, as in `itertools.combinations_with_replacement`."""
    items = pool_of(iterable)
    constraint = sum_options(sum, [items], weights, decimal_mark)
    return _of_items("combinations", items, k=size_range("r", r), repeat=True, **constraint)


def distinct_combinations(
    iterable: Iterable[T], r: Sizes, *, sum: Total | None = None, decimal_mark: Mark = None
) -> Space[tuple[T, ...]]:
    """The choices of r items by value, so that none repeats. Items are ordered as they first appear."""
    counted = _by_value(iterable)
    items, counts = tuple(item for item, _ in counted), tuple(count for _, count in counted)
    constraint = sum_options(sum, [items], None, decimal_mark)
    return _of_items("combinations", items, multiplicities=counts, k=size_range("r", r), **constraint)


def subsets(
    iterable: Iterable[T],
    *,
    order: Literal["lex", "gray"] | None = None,
    sum: Total | None = None,
    weights: Iterable[Amount] | None = None,
    decimal_mark: Mark = None,
) -> Space[tuple[T, ...]]:
    """The combinations of every size, as in `more_itertools.powerset`.

    `order="gray"` is the reflected binary code, with the first item as its lowest bit.
    """
    items = pool_of(iterable)
    return _of_items("subsets", items, order=order, **sum_options(sum, [items], weights, decimal_mark))


def permutations(
    iterable: Iterable[T],
    r: Sizes | None = None,
    *,
    order: Literal["lex", "gray", "wirth", "sedgewick"] | None = None,
    repeat: bool = False,
) -> Space[tuple[T, ...]]:
    """The ordered choices of r items, all by default, as in `itertools.permutations`.

    With `repeat`, an item may come any number of times. For all the items, `order="gray"` swaps two
    neighbours at each step.
    """
    return _of_items(
        "permutations", pool_of(iterable), k=_sizes("r", r), order=order, repeat=bool(repeat) or None
    )


def distinct_permutations(iterable: Iterable[T], r: Sizes | None = None) -> Space[tuple[T, ...]]:
    """The permutations by value, so that none repeats, as in `more_itertools.distinct_permutations`.

    They come in sorted order; items that cannot be sorted are ordered as they first appear.
    """
    counted: list[tuple[Any, int]] = _by_value(iterable)
    with contextlib.suppress(TypeError):
        counted = sorted(counted, key=lambda pair: pair[0])
    items, counts = tuple(item for item, _ in counted), tuple(count for _, count in counted)
    return _of_items("permutations", items, multiplicities=counts, k=_sizes("r", r))


def product(
    *iterables: Iterable[T],
    repeat: SupportsIndex = 1,
    sum: Total | None = None,
    weights: Iterable[Iterable[Amount]] | None = None,
    decimal_mark: Mark = None,
) -> Space[tuple[T, ...]]:
    """One item from each iterable, the last changing fastest, as in `itertools.product`.

    `weights` has a sequence of values for each iterable.
    """
    axes = tuple(map(pool_of, iterables))
    times = word("repeat", repeat)
    values = None
    if weights is not None:
        by_axis = [tuple(axis) for axis in weights]
        if list(map(len, by_axis)) != list(map(length, axes)):
            raise ValueError("weights must have a value for each item of each iterable")
        values = [value for axis in by_axis for value in axis] * times
    sizes = tuple(map(length, axes)) * times
    return Space(
        "product", {"sizes": sizes, **sum_options(sum, axes * times, values, decimal_mark)}, axes * times
    )


def derangements(iterable: Iterable[T]) -> Space[tuple[T, ...]]:
    """The permutations that leave no item in its place, in lexicographic order."""
    return _of_items("derangements", pool_of(iterable))


def deals(iterable: Iterable[T], sizes: Iterable[SupportsIndex]) -> Space[tuple[tuple[T, ...], ...]]:
    """The ways to deal labelled hands of these sizes, lexicographic hand by hand. Items may be left over."""
    return _of_items("deals", pool_of(iterable), sizes=tuple(word("a hand's size", size) for size in sizes))


def set_partitions(
    iterable: Iterable[T], k: Sizes | None = None, *, part_size: Sizes | None = None
) -> Space[tuple[tuple[T, ...], ...]]:
    """The ways to split the items into k blocks, by default any number.

    They are ordered by the block of the first item (smaller, then lexicographic), then so for the rest.
    """
    return _of_items(
        "set-partitions", pool_of(iterable), k=_sizes("k", k), part_size=_sizes("part_size", part_size, 1)
    )


def partitions(
    n: SupportsIndex, k: Sizes | None = None, *, part_size: Sizes | None = None, distinct_parts: bool = False
) -> Space[tuple[int, ...]]:
    """The ways to write n as a sum of k ascending parts, by default any number; lexicographic."""
    options = {"n": word("n", n), "k": _sizes("k", k), "part_size": _sizes("part_size", part_size, 1)}
    return Space("partitions", options | {"distinct_parts": bool(distinct_parts) or None})


def compositions(
    n: SupportsIndex, k: Sizes | None = None, *, part_size: Sizes | None = None
) -> Space[tuple[int, ...]]:
    """The ways to write n as a sum of k parts in any order; lexicographic.

    `part_size` may start from 0 if k has an upper end.
    """
    return Space(
        "compositions",
        {"n": word("n", n), "k": _sizes("k", k), "part_size": _sizes("part_size", part_size, 1)},
    )


def brackets(n: SupportsIndex) -> Space[str]:
    """The balanced strings of n pairs of brackets; lexicographic, with "(" first."""
    return Space("brackets", {"n": word("n", n)})
