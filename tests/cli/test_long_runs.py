"""Long listings lose nothing: signals, crashes, full disks, closed pipes and terminals."""

import os
import re
import resource
import signal
import stat
import subprocess
import time
from pathlib import Path

import pexpect
import pytest

ENDLESS = ["list", "permutations", "-n", 20]
SHORT = ["list", "permutations", "-n", 7]


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.001)


def has_text(path):
    return lambda: path.exists() and path.stat().st_size > 0


def on_terminal(pingala, *arguments):
    return pexpect.spawn(str(pingala.path), list(map(str, arguments)), cwd=pingala.directory, timeout=30)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize("options", [[], ["--reverse", "--threads", 1], ["--reverse", "--shard", "2/3"]])
def test_a_signal_ends_on_a_whole_row_and_says_how_to_go_on(pingala, number, options):
    with pingala.start(*ENDLESS, *options, bufsize=0) as tool:
        text = b""
        while len(text) < 3_000_000:
            text += tool.stdout.read(1 << 16)
        tool.send_signal(number)
        rest, message = tool.communicate(timeout=30)
    assert tool.returncode == -number
    text = (text + rest).decode()
    text += pingala.ok(*ENDLESS, *options, "--from", re.search(rb"--from (\d+)", message)[1], "--limit", 5)
    same = text == pingala.ok(*ENDLESS, *options, "--limit", text.count("\n"))
    assert same


def test_an_interrupted_limit_says_what_is_left(pingala, tmp_path):
    with pingala.start(*ENDLESS, "--limit", "10^15", "-o", "out") as tool:
        wait_until(has_text(tmp_path / "out.partial"))
        tool.terminate()
        message = tool.communicate(timeout=30)[1].decode()
    rows = (tmp_path / "out.partial").read_bytes().count(b"\n")
    assert f"--resume, or to another file with --from {rows} --limit {10**15 - rows}" in message
    assert not (tmp_path / "out").exists()


def test_resume_after_sigkill_gives_the_same_bytes(pingala, tmp_path):
    partial = tmp_path / "out.partial"
    with pingala.start(*ENDLESS, "-o", "out") as tool:
        wait_until(has_text(partial))
        tool.send_signal(signal.SIGSTOP)
        assert "another run" in pingala.fails(2, *ENDLESS, "-o", "out", "--resume")
        tool.kill()
    limit = ["--limit", partial.read_bytes().count(b"\n") + 200_000]
    pingala.ok(*ENDLESS, *limit, "-o", "out", "--resume")
    same = (tmp_path / "out").read_bytes() == pingala(*ENDLESS, *limit).raw
    assert same
    assert not partial.exists()


@pytest.mark.parametrize("style", [["-0"], ["--format", "csv"], ["--format", "jsonl", "--reverse"]])
def test_resume_from_any_byte(pingala, tmp_path, style):
    listing = ["list", "subsets", "a\nb", "é", *style]
    whole = pingala(*listing).raw
    for size in range(len(whole) + 1):
        (tmp_path / "out.partial").write_bytes(whole[:size] + b"\0" * (size % 3))
        pingala.ok(*listing, "-o", "out", "--resume")
        assert (tmp_path / "out").read_bytes() == whole


def test_another_listing_is_left_alone(pingala, tmp_path):
    whole = pingala(*SHORT).raw
    partial = tmp_path / "out.partial"
    for foreign in (b"notes", whole[14:], whole[:700] + b"x" + whole[701:], whole + whole[:14]):
        partial.write_bytes(foreign)
        assert "does not belong" in pingala.fails(2, *SHORT, "-o", "out", "--resume")
        assert "--resume" in pingala.fails(2, *SHORT, "-o", "out")
        assert partial.read_bytes() == foreign
    assert not (tmp_path / "out").exists()


def test_a_full_disk_leaves_the_earlier_file(pingala, tmp_path):
    out = tmp_path / "out"
    out.write_text("earlier")
    out.chmod(0o600)

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2_500_000, 2_500_000))

    listing = ["list", "permutations", "-n", 9]
    assert "out.partial" in pingala.fails(1, *listing, "-o", "out", preexec_fn=small_disk)
    assert out.read_text() == "earlier"
    pingala.ok(*listing, "-o", "out", "--resume")
    same = out.read_bytes() == pingala(*listing).raw
    assert same
    assert stat.S_IMODE(out.stat().st_mode) == 0o600


def test_failed_writes_are_reported(pingala):
    assert "No space" in pingala.fails(1, *SHORT, "-o", "/dev/full")
    assert "missing/out" in pingala.fails(1, *SHORT, "-o", "missing/out")
    assert "directory" in pingala.fails(1, *SHORT, "-o", ".")
    with Path("/dev/full").open("wb") as full:
        assert "No space" in pingala.fails(1, *ENDLESS, stdout=full)


def test_pipes_and_links_are_not_replaced(pingala, tmp_path):
    whole = pingala.ok(*SHORT)
    assert pingala.ok(*SHORT, "-o", "/dev/stdout") == whole
    os.mkfifo(tmp_path / "pipe")
    with pingala.start(*SHORT, "-o", "pipe"):
        assert (tmp_path / "pipe").read_text() == whole
    (tmp_path / "file").touch()
    (tmp_path / "link").symlink_to("file")
    pingala.ok(*SHORT, "-o", "link")
    assert (tmp_path / "file").read_text() == whole
    assert sorted(path.name for path in tmp_path.iterdir()) == ["file", "link", "pipe"]


def test_a_refusal_leaves_no_file(pingala, tmp_path):
    pingala.fails(2, *SHORT, "--from", "7!", "-o", "out")
    assert "--shard" in pingala.fails(2, *SHORT, "-o", "part{shard}")
    assert "-o" in pingala.fails(2, *SHORT, "--resume")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("size", [1, 5_000_000])
def test_a_closed_pipe_ends_quietly(pingala, size):
    with pingala.start(*ENDLESS) as tool:
        tool.stdout.read(size)
        tool.stdout.close()
        assert (tool.wait(timeout=30), tool.stderr.read()) == (0, b"")


def test_billions_of_rows_to_a_terminal_ask_first(pingala):
    with on_terminal(pingala, *ENDLESS) as tool:
        tool.expect_exact("2432902008176640000 rows")
        tool.sendline("")
        assert b"0 1 2" not in tool.read()
    with on_terminal(pingala, *ENDLESS) as tool:
        tool.expect_exact("[y/N]")
        tool.sendline("y")
        tool.expect_exact("0 1 2 3")
        tool.sendintr()
        assert b"--from" in tool.read()
    with on_terminal(pingala, *ENDLESS, "--limit", 1) as tool:
        assert tool.read().startswith(b"0 1 2 3")


def test_progress_shows_rate_and_time_left(pingala):
    with on_terminal(pingala, *ENDLESS, "-o", os.devnull) as tool:
        tool.expect(r"%, [\d.]+M? rows/s, .* left")
        tool.sendintr()
        tool.expect_exact("--from")


@pytest.mark.unsanitized
@pytest.mark.parametrize("space", ["permutations -n 20", "set-partitions -n 22", "partitions -n 300"])
def test_memory_does_not_grow_with_the_rows(pingala, space):
    with pingala.start("list", *space.split(), stdout=subprocess.DEVNULL) as tool:

        def field(file, name):
            return int(re.search(rf"{name}:\s*(\d+)", Path(f"/proc/{tool.pid}/{file}").read_text())[1])

        try:
            wait_until(lambda: field("io", "wchar") > 1 << 30)
            assert field("status", "VmHWM") < 100 << 10
        finally:
            tool.kill()
