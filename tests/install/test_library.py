"""A program outside the checkout builds on the library in each of the three ways."""

import math
from pathlib import Path

from commands import flags_for, output_of

CONSUMER = Path(__file__).with_name("consumer")
ANSWER = f"{math.comb(52, 13) + 2}\n"


def built_with_cmake(directory, *settings):
    output_of("cmake", "-S", CONSUMER, "-B", directory, "-G", "Ninja", *settings)
    output_of("cmake", "--build", directory)
    return directory / "consumer"


def test_find_package(installed, tmp_path):
    assert output_of(built_with_cmake(tmp_path, f"-DCMAKE_PREFIX_PATH={installed}")) == ANSWER


def test_pkg_config(installed, tmp_path):
    output_of("g++", "-std=c++20", CONSUMER / "main.cpp", "-o", tmp_path / "consumer", *flags_for(installed))
    assert output_of(tmp_path / "consumer") == ANSWER


def test_fetch_content(git_url, cached_settings, tmp_path):
    # Without optimisation, the library compiles several times sooner.
    settings = [f"-DPINGALA_URL={git_url}", "-DCMAKE_BUILD_TYPE=None", "-DCMAKE_UNITY_BUILD=ON"]
    assert output_of(built_with_cmake(tmp_path, *settings, *cached_settings)) == ANSWER
