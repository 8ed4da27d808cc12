"""Tallies all 133,784,560 seven-card hands by the length of their longest suit, on a Dask cluster."""

import argparse
import math
import time

import numpy as np
import numpy.typing as npt
from dask.distributed import Client, LocalCluster

import pingala

SUITS, SUIT_SIZE, HAND_SIZE = 4, 13, 7


def tally_of(hands: npt.NDArray[np.uint8]) -> npt.NDArray[np.int64]:
    suits = np.ascontiguousarray(hands.T) & (SUITS - 1)
    lengths = [(suits == suit).sum(axis=0, dtype=np.uint8) for suit in range(SUITS)]
    return np.bincount(np.max(lengths, axis=0), minlength=HAND_SIZE + 1)


def closed_form() -> list[int]:
    """Suits of lengths a, b, c and d make C(13,a) C(13,b) C(13,c) C(13,d) hands."""
    tally = [0] * (HAND_SIZE + 1)
    for lengths in pingala.compositions(HAND_SIZE, SUITS, part_size=(0, HAND_SIZE)):
        tally[max(lengths)] += math.prod(pingala.comb(SUIT_SIZE, length) for length in lengths)
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--scheduler", help="the address of a running cluster; by default one is started here"
    )
    parser.add_argument("--workers", type=int, help="the processes of that local cluster")
    options = parser.parse_args()
    cluster = options.scheduler or LocalCluster(
        n_workers=options.workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with Client(cluster) as client:
        client.run(tally_of, np.zeros((1, HAND_SIZE), np.uint8))
        hands = pingala.combinations(range(SUITS * SUIT_SIZE), HAND_SIZE)
        tallies = pingala.dask.map_batches(tally_of, hands, npartitions=16, dtype=np.uint8)
        start = time.perf_counter()
        total = tallies.sum().compute().tolist()
        seconds = time.perf_counter() - start
    if not options.scheduler:
        cluster.close()

    for length in range(2, HAND_SIZE + 1):
        print(length, total[length])
    if total != closed_form():
        raise SystemExit("the tally differs from the closed form")
    print(f"matches the closed form; tallied in {seconds:.3f} s")


if __name__ == "__main__":
    main()
