"""The Debian package, the wheel and pip, each outside the checkout."""

import os
import re
import sys
import zipfile

import pages
from commands import flags_for, output_of


def packaged(root, kind, directory):
    output_of(root / "dev", "package", kind, env={"PINGALA_DIST": directory})
    (package,) = directory.glob("pingala*")
    return package


def test_the_debian_package(root, tmp_path, monkeypatch):
    package = packaged(root, "deb", tmp_path)
    output_of("dpkg-deb", "--extract", package, tmp_path / "system")
    tool = tmp_path / "system/usr/bin/pingala"

    depends = set(re.findall(r"(?:^|, )([^ ,\n]+)", output_of("dpkg-deb", "--field", package, "Depends")))
    loaded = re.findall(r"NEEDED\s+(lib\S+)", output_of("objdump", "-p", tool))
    linked = [
        f"lib{flag[2:]}.so" for flag in flags_for(tmp_path / "system") if re.match("-l(?!pingala)", flag)
    ]
    for library in loaded + linked:
        owners = set(re.findall(r"(?m)^[^:]+", output_of("dpkg-query", "--search", f"*/{library}")))
        assert owners & depends, f"nothing in {depends} has {library}"

    monkeypatch.setenv("PATH", str(tool.parent), prepend=os.pathsep)
    (tmp_path / "dev").symlink_to(root / "dev")
    pages.run_console(root / "README.md", tmp_path)
    assert output_of("pingala", "-q", "C(52,5)") == "2598960\n"


def check_pip_install(directory, *arguments, env=None):
    clean = {"PYTHONPATH": "", "TMPDIR": directory}
    programs = directory / "venv/bin"
    output_of(sys.executable, "-m", "venv", programs.parent, env=clean)
    output_of(programs / "pip", "install", "--no-compile", *arguments, env=clean | (env or {}), cwd=directory)
    program = (
        "import pingala as p; print(p.comb(100, 3), next(p.permutations('abc').batches())[1], p.__version__)"
    )
    printed = output_of(programs / "python", "-c", program, env=clean, cwd=directory)
    version = re.search("Version: (.*)", output_of(programs / "pip", "show", "pingala", env=clean))[1]
    assert printed == f"161700 [0 2 1] {version}\n"
    assert output_of(programs / "pingala", "-q", "5!", env=clean, cwd=directory) == "120\n"


def test_the_wheel(root, tmp_path):
    wheel = packaged(root, "wheel", tmp_path)
    assert "manylinux" in wheel.name
    names = " ".join(zipfile.ZipFile(wheel).namelist())
    for part in ("py.typed", "_core.pyi", "libgmp", "libtbb", "libprimesieve", "libedit"):
        assert part in names
    check_pip_install(tmp_path, wheel)


def test_pip_from_git(git_url, cached_settings, tmp_path):
    env = {"CMAKE_ARGS": " ".join(cached_settings), "CCACHE_BASEDIR": tmp_path, "CCACHE_NOHASHDIR": 1}
    check_pip_install(tmp_path, f"git+{git_url}", "--config-settings=build-dir=build", env=env)
