"""The sequence that every family returns."""

from __future__ import annotations

import operator
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from pingala import _core
from pingala._arguments import length, natural, word
from pingala._search import Search

if TYPE_CHECKING:
    import numpy.typing as npt

Row = TypeVar("Row", covariant=True)
Pools = tuple[Sequence[object], ...]

PICKLE_VERSION = 1


class TooLongError(OverflowError, ValueError):
    """`len` cannot return the size."""


class UncountedError(TypeError, ValueError):
    """The size is out of reach. Being a TypeError, it lets `list` go on without a length."""


class Space(Sequence[Row]):
    """An immutable, lazy sequence of arrangements, with ranks of any size. Threads may share one.

    `combinations`, `permutations` and the other families make one. A slice is a space too.
    """

    def __init__(self, family: str, options: dict[str, Any], pools: Pools = ()) -> None:
        self._family = family
        self._options = {name: value for name, value in options.items() if value is not None}
        self._pools = pools
        self._whole = self._view = _core.Space(family, self._options)
        # The ranks in `_whole` of the rows of `_view`; None if it has them all.
        self._ranks: range | None = None

    def _at(self, ranks: range) -> Space[Row]:
        """The space of these ranks of the whole, with which it shares its tables."""
        part: Space[Row] = object.__new__(Space)
        part._family, part._options, part._pools, part._whole = (
            self._family,
            self._options,
            self._pools,
            self._whole,
        )
        part._ranks = ranks
        view = self._whole.slice(0, 0)
        if ranks:
            low, high = sorted((ranks[0], ranks[-1]))
            view = self._whole.slice(low, high + 1)
        part._view = (view if ranks.step > 0 else view.reversed()).strided(abs(ranks.step))
        return part

    @property
    def size(self) -> int:
        """The number of rows, however many."""
        return self._whole.count(None) if self._ranks is None else length(self._ranks)

    def _size_up_to(self, cap: int) -> int:
        return self._whole.count(cap) if self._ranks is None else min(cap, self.size)

    def __len__(self) -> int:
        try:
            size = self._size_up_to(sys.maxsize + 1)
        except (MemoryError, ValueError) as refusal:
            raise UncountedError(*refusal.args) from None
        if size > sys.maxsize:
            raise TooLongError("the space has 2**63 rows or more, which is too many for len(); use .size")
        return size

    def __bool__(self) -> bool:
        if "sum" in self._options:  # One row is found much sooner than a count.
            return next(iter(self), None) is not None
        return self._size_up_to(1) == 1

    def __iter__(self) -> Iterator[Row]:
        return _core.Rows(self._view, self._pools)

    def __reversed__(self) -> Iterator[Row]:
        return _core.Rows(self._view.reversed(), self._pools)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> Space[Row]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Row | Space[Row]:
        if not isinstance(index, slice):
            rank = operator.index(index)
            if rank < 0 and (rank := rank + self.size) < 0:
                raise IndexError(f"the index is out of range: there are {_core.brief(self.size)} rows")
            row: Row = self._view.nth(rank, self._pools)
            return row
        if self._ranks is not None:
            return self._at(self._ranks[index])
        from_the_front = index.stop is not None and min(index.start or 0, index.stop, index.step or 0) >= 0
        return self._at(range(self._size_up_to(index.stop) if from_the_front else self.size)[index])

    @cached_property
    def _search(self) -> Search:
        return Search(self._family, self._options, self._pools, self._whole)

    def __contains__(self, row: object) -> bool:
        return self._search.contains(row, self._ranks)

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        """The place of the first row that equals `value`, found without a search. ValueError if none does."""
        if (start, stop) != (0, None):
            return self[start:stop].index(value) + (start if start >= 0 else max(0, start + self.size))
        rank = self._search.first_rank(value, self._ranks)
        return rank if self._ranks is None else self._ranks.index(rank)

    def rank(self, row: Iterable[Any]) -> int:
        """As `index`, but the items of a combination, hand or block may come in any order."""
        return self.index(self._search.as_listed(row))

    def count(self, value: Any) -> int:
        """How many rows equal `value`. For the number of all rows, see `size`."""
        return self._search.count(value, self._ranks)

    def sample(
        self, count: SupportsIndex = 1, seed: SupportsIndex | None = None, *, replace: bool = False
    ) -> list[Row]:
        """`count` rows, exactly uniformly, at distinct ranks unless `replace` is set.

        A seed, from 0 to 2**64 - 1, gives the rows that the tool gives, everywhere and in every release.
        """
        seed = int.from_bytes(os.urandom(8), "little") if seed is None else word("seed", seed)
        return self._view.sample(word("count", count), seed, bool(replace), self._pools)

    def shard(self, index: SupportsIndex, shards: SupportsIndex) -> Space[Row]:
        """One of `shards` consecutive slices whose sizes differ by at most one; `index` counts from 0."""
        index, shards = natural("index", index), natural("shards", shards)
        if index >= shards:
            raise ValueError(f"the index must be below the number of shards, {_core.brief(shards)}")
        return self[index * self.size // shards : (index + 1) * self.size // shards]

    def batches(
        self, size: SupportsIndex = 65536, dtype: npt.DTypeLike | None = None
    ) -> Iterator[npt.NDArray[Any]]:
        """The rows in order, `size` at a time, as new two-dimensional NumPy arrays of the items' positions.

        `dtype` is any integer type that holds them, int64 by default. Parts stand as themselves, brackets as
        0 and 1, and a set partition as each item's block number. A batch is as wide as the longest row so
        far, and -1 fills out the shorter ones.
        """
        from pingala import _batches

        shortest, longest = self._view.lengths()
        largest = max(map(length, self._pools), default=self._options.get("n", 0) + 1) - 1
        padded = shortest < longest and self._family != "set-partitions"
        cell = _batches.cell_type(dtype, 1 if self._family == "brackets" else largest, padded)
        return _batches.arrays(self._view, word("size", size, 1), cell)

    def _description(self) -> tuple[object, ...]:
        ranks = None if self._ranks is None else (self._ranks.start, self._ranks.stop, self._ranks.step)
        return (PICKLE_VERSION, self._family, self._options, self._pools, ranks)

    def __reduce__(self) -> tuple[object, ...]:
        return restore, self._description()

    def __eq__(self, other: object) -> bool:
        """Whether both were described alike, as a space and its pickled copy are."""
        return self._description() == other._description() if isinstance(other, Space) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._family, frozenset(self._options.items()), self._ranks))

    def __repr__(self) -> str:
        words = [f"{name}={value}" for name, value in self._options.items() if name != "values"]
        if self._ranks is not None:
            words.append(
                "["
                + ":".join(map(_core.brief, (self._ranks.start, self._ranks.stop, self._ranks.step)))
                + "]"
            )
        return f"<pingala.Space {self._family} {' '.join(words)}>"


def restore(version: int, *description: Any) -> Space[Any]:
    """Rebuilds a pickled space. Pickles call this as `pingala.restore`."""
    if version != PICKLE_VERSION:
        raise ValueError(f"this pickle has format {version}, which needs a later release of Pingala")
    family, options, pools, ranks = description
    space: Space[Any] = Space(family, options, pools)
    return space if ranks is None else space._at(range(*ranks))


restore.__module__ = Space.__module__ = "pingala"
