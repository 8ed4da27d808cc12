import math
import random
import select

import pytest


def lines(values):
    return "".join(f"{value}\n" for value in values)


def test_exact_and_modular_lines_mix(pingala):
    assert pingala.ok("batch", "binomial", stdin="52 5\n10,3,7\n-10 5\n") == "2598960\n1\n-2002\n"
    assert pingala.ok("batch", "permutations", "--mod", "10^3", stdin="10 4\n10 4 11\n") == "40\n2\n"
    assert pingala.ok("batch", "factorial", stdin="25") == f"{math.factorial(25)}\n"
    assert pingala.ok("batch", "factorial", stdin="") == ""


def test_fields_are_read_as_the_calculator_would(pingala):
    expected = math.comb(10**18, 16) % (10**9 + 7)
    assert pingala.ok("batch", "binomial", stdin="1e18 0x10 10^9+7\n1_000 1.0\n") == f"{expected}\n1000\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(pingala, encoding, end):
    text = end.join(["5 2", "", " 6,3 ", "7\t3"])
    assert pingala.ok("batch", "binomial", stdin=text.encode(encoding)) == "10\n20\n35\n"


@pytest.mark.parametrize("options", [[], ["--threads", "1"], ["--max-memory", "1M"]])
def test_many_lines_keep_their_order(pingala, options):
    generator = random.Random(1)
    queries = [(generator.randrange(300_000), generator.randrange(6)) for _ in range(150_000)]
    output = pingala.ok(
        "batch", "binomial", "--mod", "998244353", *options, stdin=lines(f"{n} {k}" for n, k in queries)
    )
    assert output.split() == [str(math.comb(n, k) % 998244353) for n, k in queries]


@pytest.mark.parametrize(("line", "code"), [("5 x", 2), ("5", 2), ("5 2 0", 2), ("1e37 5e36 2^127-1", 3)])
def test_a_bad_line_stops_the_batch_after_the_answers_before_it(pingala, line, code):
    result = pingala("batch", "binomial", "--mod", "7", stdin=f"5 2\n\n{line}\n6 3\n")
    assert (result.code, result.out) == (code, "3\n")
    assert "line 3" in result.err


def test_a_program_can_drive_it_a_line_at_a_time(pingala):
    process = pingala.start("batch", "binomial", "--mod", "1000000007")
    for n in range(4, 40):
        process.stdin.write(f"{n} 4\n".encode())
        process.stdin.flush()
        assert select.select([process.stdout], [], [], 10)[0]
        assert int(process.stdout.readline()) == math.comb(n, 4)
    process.stdin.close()
    assert process.wait(10) == 0


def test_methods_and_explanations(pingala):
    result = pingala("batch", "binomial", "--mod", "13", "--method", "lucas", "--explain", stdin="100 28\n")
    assert result.out == f"{math.comb(100, 28) % 13}\n"
    assert "lucas" in result.err
    assert "square-free" in pingala.fails(2, "batch", "binomial", "--method", "wilson", stdin="9 3 8\n")


def test_bad_commands_name_the_cause(pingala):
    assert "permutations" in pingala.fails(2, "batch")
    assert "did you mean binomial" in pingala.fails(2, "batch", "binomal")
    assert "queries.txt" in pingala.fails(2, "batch", "binomial", "queries.txt")
    assert "modulus" in pingala.fails(2, "batch", "binomial", "--mod", "0")
