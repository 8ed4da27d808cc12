"""The options of a sum constraint, as exact numbers."""

import numbers
import operator
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import SupportsFloat, SupportsIndex, TypeAlias

from pingala import _core
from pingala._arguments import length

Amount: TypeAlias = SupportsIndex | SupportsFloat | str
Total: TypeAlias = Amount | range | tuple[Amount | None, Amount | None]
"""One total, a `range` of totals, or the least and the most, where None leaves that end open."""

Exact: TypeAlias = int | tuple[int, int]


def _ratio(amount: object) -> tuple[int, int]:
    if isinstance(amount, numbers.Integral):
        return operator.index(amount), 1
    if isinstance(amount, numbers.Real) and not isinstance(amount, Fraction):
        amount = Decimal(str(amount))  # A float stands for the decimal that it prints as.
    if isinstance(amount, Decimal) and not amount.is_finite():
        raise ValueError(f"cannot add up {amount}")
    if isinstance(amount, Decimal | Fraction):
        return amount.as_integer_ratio()
    raise TypeError(f"cannot add up {amount!r}; give each item's value in weights=")


def exact(amounts: Sequence[object], decimal_mark: str | None) -> tuple[Exact, ...]:
    """Whole amounts as ints, others as numerator and denominator. Texts are read as one column."""
    texts = iter(_core.read_amounts([text for text in amounts if isinstance(text, str)], decimal_mark))
    ratios = (next(texts) if isinstance(amount, str) else _ratio(amount) for amount in amounts)
    return tuple(ratio[0] if ratio[1] == 1 else ratio for ratio in ratios)


def _ends(total: Total, decimal_mark: str | None) -> tuple[Exact | None, ...]:
    if isinstance(total, range):
        if total.step != 1:
            raise ValueError("sum must be a range with a step of 1")
        total = (total.start, total.stop - 1)
    ends = total if isinstance(total, tuple) else (total, total)
    if len(ends) != 2:
        raise ValueError("sum must be one total, a range, or a pair of the least and the most")
    return tuple(None if end is None else exact([end], decimal_mark)[0] for end in ends)


def sum_options(
    total: Total | None,
    pools: Sequence[Sequence[object]],
    weights: Iterable[Amount] | None,
    decimal_mark: str | None,
) -> dict[str, object]:
    if total is None:
        if weights is not None or decimal_mark is not None:
            raise ValueError("weights= and decimal_mark= need sum=")
        return {}
    options: dict[str, object] = {"sum": _ends(total, decimal_mark)}
    if weights is not None:
        values = tuple(weights)
        if len(values) != (items := sum(map(length, pools))):
            raise ValueError(f"there are {len(values)} weights for {items} items")
        return options | {"values": exact(values, decimal_mark)}
    if all(isinstance(pool, range) and pool.step == 1 for pool in pools):
        firsts = {pool[0] for pool in pools}
        if len(firsts) == 1:
            return options | {"first": firsts.pop()}
    return options | {"values": exact([item for pool in pools for item in tuple(pool)], decimal_mark)}
