"""Every example in the manual runs and prints what the manual shows."""

from pathlib import Path

import pytest

import pages
from commands import flags_for

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.fixture(scope="module")
def cpp_blocks():
    return [block for page in PAGES for block in pages.blocks_of(page, "cpp")]


@pytest.fixture(scope="module")
def cpp_program(cpp_blocks, installed, tmp_path_factory):
    return pages.compile_together(cpp_blocks, tmp_path_factory.mktemp("cpp"), flags_for(installed))


@pytest.mark.usefixtures("tool_on_path")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, cpp_blocks, tmp_path, request):
    (tmp_path / "dev").symlink_to(ROOT / "dev")
    pages.run_console(page, tmp_path)
    pages.run_python(page, tmp_path)
    for block in pages.blocks_of(page, "cpp"):
        pages.run_program(block, [request.getfixturevalue("cpp_program"), cpp_blocks.index(block)], tmp_path)


@pytest.mark.parametrize(
    "text",
    [
        "```console\n$ echo 1\n2\n```\n",
        "```console\n$ true\n$ echo 1 >&2\n```\n",
        "```python\nprint(1)\n```\n\nprints\n\n```text\n2\n```\n",
        "```python\n>>> 1\n2\n```\n",
    ],
)
def test_a_wrong_example_is_caught(text, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(text)
    with pytest.raises(AssertionError):
        pages.run_console(page, tmp_path)
        pages.run_python(page, tmp_path)
