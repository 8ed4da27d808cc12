import re
import shutil

import pytest

from commands import output_of


@pytest.fixture(scope="session")
def git_url(root, tmp_path_factory):
    """A repository of the files as they are now, committed or not."""
    copy = tmp_path_factory.mktemp("repository")
    for name in output_of("git", "ls-files", "-coz", "--exclude-standard", cwd=root).split("\0"):
        if (root / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(root / name, copy / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    for step in (["init", "-b", "main"], ["add", "-A"], [*author, "commit", "-m", "Snapshot"]):
        output_of("git", *step, cwd=copy)
    return copy.as_uri()


@pytest.fixture(scope="session")
def cached_settings(build_directory):
    """The CMake arguments with which another build finds this one's objects in the compiler cache."""
    cache = (build_directory / "CMakeCache.txt").read_text()
    names = "CMAKE_CXX_COMPILER|CMAKE_CXX_COMPILER_LAUNCHER|PINGALA_WERROR"
    return [f"-D{setting}" for setting in re.findall(rf"^(?:{names}):.*$", cache, re.MULTILINE)]
