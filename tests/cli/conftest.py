"""The `pingala` fixture: runs the built tool in an empty directory, which is the test's `tmp_path`."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

TIMEOUT_SECONDS = 60


@dataclass(frozen=True)
class Outcome:
    code: int
    raw: bytes
    err: str

    @property
    def out(self):
        return self.raw.decode()


@dataclass(frozen=True)
class Tool:
    path: Path
    directory: Path

    def command(self, *arguments):
        return [self.path, *(part if isinstance(part, bytes) else str(part) for part in arguments)]

    def __call__(self, *arguments, stdin="", env=None, **options):
        """Runs the tool to its end. `env` adds to the environment; `options` go to subprocess.run."""
        done = subprocess.run(
            self.command(*arguments),
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            env=os.environ | (env or {}),
            stderr=subprocess.PIPE,
            check=False,
            **{"stdout": subprocess.PIPE, "cwd": self.directory, "timeout": TIMEOUT_SECONDS} | options,
        )
        return Outcome(done.returncode, done.stdout or b"", done.stderr.decode(errors="replace"))

    def ok(self, *arguments, **options):
        """Standard output of a run that must succeed and leave standard error silent."""
        outcome = self(*arguments, **options)
        assert (outcome.code, outcome.err) == (0, "")
        return outcome.out

    def fails(self, code, *arguments, **options):
        """Standard error of a run that must exit with `code`."""
        outcome = self(*arguments, **options)
        assert outcome.code == code, outcome.err
        return outcome.err

    def start(self, *arguments, **options):
        """The running tool, with pipes of bytes unless `options` for subprocess.Popen say otherwise."""
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(self.command(*arguments), **pipes | {"cwd": self.directory} | options)


@pytest.fixture
def pingala(build_directory, tmp_path):
    return Tool(build_directory / "pingala", tmp_path)
