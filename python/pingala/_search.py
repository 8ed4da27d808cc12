"""Finding a row of the caller's items in a space, or in a slice given by its ranks."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pingala import _core
from pingala._lookup import Choices, Positions, choices_of


class Search:
    def __init__(
        self, family: str, options: dict[str, Any], pools: tuple[Sequence[object], ...], whole: _core.Space
    ) -> None:
        self._family, self._options, self._pools, self._whole = family, options, pools, whole
        self._positions = [Positions(pool) for pool in pools]
        self._lexicographic = options.get("order", "lex") == "lex"

    def _choices(self, row: Any, any_order: bool = False) -> Choices:
        return choices_of(self._family, self._options, self._positions, row, any_order)

    def _listed(self, choices: Choices, ranks: range | None = None) -> Iterator[list[int]]:
        """The candidates that the whole space lists, from the front of the slice on."""
        backward = ranks is not None and ranks.step < 0
        bound = None
        if ranks and self._lexicographic and self._family != "set-partitions" and choices.are_several():
            bound = self._whole.entries(ranks[0])
            if len(bound) != len(choices.options):  # Shorter rows come first.
                if (len(bound) > len(choices.options)) != backward:
                    return
                bound = None
        for candidate in choices.candidates(backward, bound):
            try:
                if self._whole.listed(candidate) == candidate:
                    yield candidate
            except ValueError:
                continue

    def _ranks(self, row: Any, ranks: range | None) -> Iterator[int]:
        """The ranks at which the slice has the row; in its own order if that is lexicographic."""
        try:
            choices = self._choices(row)
        except ValueError:
            return
        for candidate in self._listed(choices, ranks) if ranks != range(0) else ():
            rank = self._whole.rank(candidate)
            if ranks is None or rank in ranks:
                yield rank
            elif self._lexicographic and (rank - ranks[-1]) * ranks.step > 0:
                return

    def contains(self, row: Any, ranks: range | None) -> bool:
        if ranks is not None:
            return next(self._ranks(row, ranks), None) is not None
        try:
            return next(self._listed(self._choices(row)), None) is not None
        except ValueError:
            return False

    def count(self, row: Any, ranks: range | None) -> int:
        return sum(1 for _ in self._ranks(row, ranks))

    def first_rank(self, row: Any, ranks: range | None) -> int:
        row = tuple(row) if isinstance(row, Iterator) else row
        found = self._ranks(row, ranks)
        if self._lexicographic:
            rank = next(found, None)
        else:
            rank = (max if ranks is not None and ranks.step < 0 else min)(found, default=None)
        if rank is not None:
            return rank
        listed = self.as_listed(row)
        if self.contains(row, None):
            raise ValueError("the row is outside this slice")
        raise ValueError(f"the space lists that row as {listed!r:.200}; .rank() takes any order")

    def as_listed(self, row: Iterable[Any]) -> Any:
        """The row with its items in the space's order. Raises ValueError with the reason if it has none."""
        reason = ValueError("the row has an item more often than the items do")
        for candidate in self._choices(row, any_order=True).candidates():
            try:
                return self._whole.label(self._whole.listed(candidate), self._pools)
            except ValueError as error:
                reason = error
                if "values" not in self._options and self._family != "derangements":
                    break  # Only in those can other positions of equal items fare better.
        raise reason
