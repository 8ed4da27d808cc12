"""Where the tests find the checkout and what was built from it."""

import os
import sys
from pathlib import Path

import pytest
from hypothesis import settings

from commands import output_of

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("PINGALA_BUILD", ROOT / "build")).resolve()

# The package as built, here and in any interpreter that a test starts.
sys.path.insert(0, str(BUILD / "python"))
os.environ["PYTHONPATH"] = str(BUILD / "python")

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    if os.environ.get("PINGALA_SANITIZED"):
        for item in items:
            if item.get_closest_marker("unsanitized"):
                item.add_marker(pytest.mark.skip(reason="cannot run under the sanitizers"))


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build_directory():
    return BUILD


@pytest.fixture
def tool_on_path(monkeypatch):
    monkeypatch.setenv("PATH", str(BUILD), prepend=os.pathsep)


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """The prefix of an installed copy, which has been moved since."""
    directory = tmp_path_factory.mktemp("installed")
    output_of("cmake", "--install", BUILD, "--prefix", directory / "first")
    return (directory / "first").rename(directory / "moved")
