import inspect
import math
import pickle
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.functions.combinatorial.numbers import partition, stirling

import pingala

moduli = st.integers(1, 1000) | st.sampled_from([10**9 + 7, 2**64, 10**30])
PEERS = {
    pingala.factorial: math.factorial,
    pingala.double_factorial: sympy.factorial2,
    pingala.subfactorial: sympy.subfactorial,
    pingala.bell: sympy.bell,
    pingala.catalan: sympy.catalan,
    pingala.partition_count: partition,
    pingala.fibonacci: sympy.fibonacci,
    pingala.comb: math.comb,
    pingala.perm: math.perm,
    pingala.binomial: math.comb,
    pingala.multichoose: lambda n, k: math.comb(n + k - 1, k) if k else 1,
    pingala.falling: math.perm,
    pingala.rising: lambda x, k: math.prod(range(x, x + k)),
    pingala.stirling1: lambda n, k: stirling(n, k, kind=1),
    pingala.stirling2: stirling,
}


@pytest.mark.parametrize("function", PEERS, ids=lambda function: function.__name__)
@given(operands=st.tuples(st.integers(0, 70), st.integers(0, 70)), mod=moduli)
def test_each_function_agrees_with_a_peer(function, operands, mod):
    operands = operands[: len(inspect.signature(function).parameters) - 1]
    expected = int(PEERS[function](*operands))
    assert type(function(*operands)) is int
    assert function(*operands) == function(*map(np.uint8, operands)) == expected
    assert function(*operands, mod=mod) == expected % mod


@given(st.integers(0, 2**200) | st.integers(2**63 - 2, 2**64 + 2), st.integers(0, 6))
def test_huge_arguments(n, k):
    assert pingala.comb(n, k) == math.comb(n, k)
    assert pingala.perm(n, k) == math.perm(n, k)
    assert pingala.falling(-n, k) == math.prod(range(-n, -n - k, -1))


def test_the_edge_of_a_word():
    for n in range(100):
        assert [pingala.comb(n, k) for k in range(n + 2)] == [math.comb(n, k) for k in range(n + 2)]
        assert [pingala.perm(n, k) for k in range(n + 2)] == [math.perm(n, k) for k in range(n + 2)]
        assert pingala.perm(n) == pingala.perm(n, None) == pingala.factorial(n) == math.factorial(n)


def test_large_results():
    assert pingala.factorial(30_000) == math.factorial(30_000)
    assert pingala.comb(k=20_000, n=50_000) == math.comb(50_000, 20_000)
    assert pingala.multinomial(1, 4, 4, 2) == 34650
    assert pingala.multinomial(1, 4, 4, 2, mod=100) == 50
    assert pingala.binomial(-5, 3) == -35


@pytest.mark.parametrize("name", ["comb", "perm", "factorial"])
@pytest.mark.parametrize(
    "arguments", [(-1,), (5.0,), ("5",), (None,), (), (True,), (-1, 2), (5, -1), (5, 2.0)]
)
def test_bad_arguments_fail_as_in_math(name, arguments):
    def outcome(module):
        try:
            return getattr(module, name)(*arguments)
        except (TypeError, ValueError) as error:
            return type(error)

    if name != "factorial" or len(arguments) < 2:
        assert outcome(pingala) == outcome(math)


def test_refusals():
    with pytest.raises(ValueError, match="modulus"):
        pingala.comb(5, 2, mod=0)
    with pytest.raises(MemoryError, match="memory"):
        pingala.factorial(10**15)
    with pytest.raises(MemoryError), pingala.limits(max_memory=2**20):
        pingala.factorial(10**7)
    with pytest.raises(ValueError, match="threads"), pingala.limits(threads=0):
        pass


def test_evaluate():
    assert pingala.evaluate("4 choose 2 / 52 choose 2") == Fraction(1, 221)
    assert pingala.evaluate("x = 3; -x/6") * 2 == -1
    assert type(pingala.evaluate("10!/5!")) is int
    assert pingala.evaluate("1/2", mod=7) == 4
    with pytest.raises(ValueError, match="binomial"):
        pingala.evaluate("binomail(5,2)")


@given(st.integers() | st.integers(-(10**4000), 10**4000))
def test_to_string(number):
    assert pingala.to_string(number) == str(number)


def test_to_string_passes_the_limit_of_str():
    digits = 100 * sys.get_int_max_str_digits()
    assert pingala.to_string(1 - 10**digits) == "-" + "9" * digits


@pytest.mark.parametrize("name", pingala.__all__)
def test_public_names_are_documented_and_pickle(name):
    member = getattr(pingala, name)
    assert member.__doc__
    assert pickle.loads(pickle.dumps(member)) is member
