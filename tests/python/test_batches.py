import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pingala


def joined(space, *arguments):
    return [row for batch in space.batches(*arguments) for row in batch.tolist()]


@pytest.mark.parametrize("name", ["combinations", "combinations_with_replacement", "permutations"])
@given(
    st.integers(0, 7), st.integers(0, 6), st.integers(1, 300), st.sampled_from([None, "u1", "i2", "u4", "u8"])
)
def test_batches_hold_the_positions(name, n, r, size, dtype):
    space = getattr(pingala, name)("abcdefg"[:n], r)
    batches = list(space.batches(size, dtype))
    assert all(batch.shape == (size, r) for batch in batches[:-1])
    assert all(batch.dtype == (dtype or np.int64) and len(batch) for batch in batches)
    assert joined(space, size, dtype) == list(map(list, getattr(itertools, name)(range(n), r)))


@pytest.mark.parametrize("dtype", [np.int8, np.int64])
@pytest.mark.parametrize(
    "space", [pingala.combinations(range(24), 21), pingala.derangements(range(7))], ids=repr
)
def test_long_rows_and_tails(space, dtype):
    assert joined(space, 500, dtype) == list(map(list, space))


@pytest.mark.parametrize("size", [1, 7, 10**15])
def test_short_rows_are_filled_out(size):
    for space in (pingala.subsets(range(7)), pingala.subsets(range(5), order="gray"), pingala.partitions(12)):
        rows = joined(space, size)
        assert rows == [
            [*row, *[-1] * (len(padded) - len(row))] for row, padded in zip(space, rows, strict=True)
        ]


def test_other_shapes():
    assert joined(pingala.set_partitions("abc")) == [[0, 1, 2], [0, 1, 1], [0, 0, 1], [0, 1, 0], [0, 0, 0]]
    assert joined(pingala.brackets(2)) == [[0, 0, 1, 1], [0, 1, 0, 1]]
    assert joined(pingala.deals("abc", [1, 2]))[1] == [1, 0, 2]
    assert joined(pingala.combinations(range(2**64 - 1), 1)[-1:]) == [[2**64 - 2]]


def test_no_entry_is_wrapped():
    assert joined(pingala.combinations(range(256), 1), 999, np.uint8)[-1] == [255]
    for space in (pingala.combinations(range(257), 1), pingala.compositions(256, 1), pingala.subsets("ab")):
        with pytest.raises(ValueError, match="cannot hold"):
            space.batches(10, np.uint8)
    with pytest.raises(ValueError, match="integer type"):
        pingala.brackets(2).batches(10, float)
    with pytest.raises(ValueError, match="size"):
        pingala.brackets(2).batches(0)


def test_threads_fill_a_large_batch_alike():
    space = pingala.combinations(range(38), 6)[5:]
    with pingala.limits(threads=1):
        expected = np.concatenate(list(space.batches()))
    batches = list(space.batches(1_000_003))
    assert [len(batch) for batch in batches] == [1_000_003, 1_000_003, space.size - 2_000_006]
    assert np.array_equal(np.concatenate(batches), expected)
