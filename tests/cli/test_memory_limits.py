"""Short of memory, every verb finishes with the right answer or refuses with status 3."""

import random
import resource

import pytest

AMOUNTS = [str(amount) for amount in random.Random(1).sample(range(10**10), 40)]
WORKS = {
    "factorial": ["-q", "(10^6)!"],
    "power": ["-q", "3^(10^7)+1"],
    "fraction": ["-q", "(3^(10^6)+1)/(5^(10^6)+7)"],
    "residue": ["-q", "(10^11)! mod 10^12+39"],
    "table": ["table", "stirling2", "-n", "10^5", "--row", "--mod", "10^9+7"],
    "batch": ["batch", "binomial", "--mod", "10^9+7"],
    "count": ["count", "partitions", "-n", "6000", "-k", "..300", "--part-size", "2..900"],
    "sum": ["count", "subsets", "--sum", "10^11..10^11+10^4", *AMOUNTS],
    "list": ["list", "permutations", "-n", "10^6", "--limit", "2"],
    "nth": ["nth", "permutations", "-n", "2*10^5", "--rank", "7^10^6"],
    "rank": ["rank", "combinations", "-n", "10^18", "-k", "900", "--of", " ".join(map(str, range(9, 909)))],
    "sample": ["sample", "combinations", "-n", "99", "-k", "9", "-m", "3*10^5", "--seed", "1"],
}
QUERIES = "".join(f"{9_000_000 - 7 * line} {4000 * line}\n" for line in range(2000))


def address_space(mebibytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (mebibytes << 20, mebibytes << 20))


def test_a_sample_out_of_reach_is_refused_before_its_count(pingala):
    outcome = pingala("sample", "set-partitions", "-n", "10^6")
    assert outcome.code == 3
    assert "ranking these set partitions" in outcome.err


@pytest.mark.unsanitized
@pytest.mark.parametrize("name", WORKS)
def test_finishes_or_refuses(pingala, name):
    work = WORKS[name]
    expected = pingala.ok(*work, stdin=QUERIES)
    outcomes = [pingala(*work, "--max-memory", limit, stdin=QUERIES) for limit in ("2M", "20M")]
    outcomes += [pingala(*work, stdin=QUERIES, preexec_fn=address_space(size)) for size in (24, 36, 60)]
    for outcome in outcomes:
        if outcome.code == 0:
            assert outcome.out == expected
        else:
            assert outcome.code == 3, outcome.err
            assert "memory" in outcome.err
    assert pingala.ok(*work, stdin=QUERIES, preexec_fn=address_space(600)) == expected
