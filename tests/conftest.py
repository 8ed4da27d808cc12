"""Where the tests find the checkout and what was built from it."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("PINGALA_BUILD", ROOT / "build")).resolve()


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
