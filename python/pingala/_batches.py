"""Rows as NumPy arrays. NumPy is loaded only when this is."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import numpy.typing as npt

from pingala import _core

# Up to this many rows, an array is made without asking how many there are.
UNCOUNTED_ROWS = 2**20


def cell_type(dtype: npt.DTypeLike | None, largest: int, padded: bool) -> np.dtype[Any]:
    """The type for entries up to `largest`: `dtype` if that can hold them, and by default int64."""
    cell: np.dtype[Any] = np.dtype(dtype if dtype is not None else np.int64 if largest < 2**63 else np.uint64)
    if cell.kind not in "iu" or not cell.isnative:
        raise ValueError(f"batches need an integer type in this machine's byte order, not {cell}")
    if largest > np.iinfo(cell).max:
        raise ValueError(f"entries go up to {largest}, which {cell} cannot hold")
    if padded and cell.kind == "u":
        raise ValueError(f"short rows are filled out with -1, which {cell} cannot hold")
    return cell


def arrays(space: _core.Space, rows: int, cell: np.dtype[Any]) -> Iterator[npt.NDArray[Any]]:
    source = _core.Batches(space)
    if rows > UNCOUNTED_ROWS:
        rows = space.count(rows)
    width = 0
    while (needed := source.next_width()) is not None:
        width = max(width, needed)
        batch = np.empty((rows, width), cell)
        filled = source.fill(batch)
        while filled < rows and (needed := source.next_width()) is not None:
            wider = np.empty((rows, needed), cell)
            wider[:filled, :width], wider[:filled, width:] = batch[:filled], -1
            batch, width = wider, needed
            filled += source.fill(batch[filled:])
        yield batch if filled == rows else batch[:filled].copy()
