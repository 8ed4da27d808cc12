"""The examples in a Markdown page, and ways to run them.

A `console` block has commands after `$ `, each followed by all that it prints, where `...` matches anything;
`cat FILE` makes that file if there is none. A `cpp` or `python` block is a whole program, and a `text` block
just after it is what it prints. Other blocks are not run.
"""

import re
import shlex
import sys
from dataclasses import dataclass

from commands import output_of

SEPARATOR = "\x1e"


@dataclass
class Block:
    text: str
    prints: str | None = None


def blocks_of(page, language):
    source = page.read_text()
    fences = list(re.finditer(r"^( *)```(\S*)\n(.*?)^\1```$", source, re.MULTILINE | re.DOTALL))
    texts = [re.sub(f"(?m)^{fence[1]}", "", fence[3]) for fence in fences]
    blocks = []
    for place, fence in enumerate(fences):
        if fence[2] == language:
            blocks.append(Block(texts[place]))
            after = fences[place + 1] if place + 1 < len(fences) else None
            if after and after[2] == "text" and "\n" not in source[fence.end() : after.start()].strip():
                blocks[-1].prints = texts[place + 1]
    return blocks


def check_printed(actual, expected, example):
    pattern = ".*".join(map(re.escape, expected.rstrip("\n").split("...")))
    assert re.fullmatch(pattern, actual.rstrip("\n"), re.DOTALL), (
        f"{example}\nprinted:\n{actual[:2000]}\nbut the page shows:\n{expected}"
    )


def run_console(page, directory):
    """Runs the page's commands in order in one shell."""
    steps = [
        (re.sub(r"\n> ?", "\n", command), shown)
        for block in blocks_of(page, "console")
        for command, shown in re.findall(
            r"^\$ ((?:.*\\\n)*.*\n(?:>(?: .*)?\n)*)((?:(?!\$ ).*\n)*)", block.text, re.M
        )
    ]
    script = "exec 2>&1; status=0\n"
    for command, shown in steps:
        if file := re.fullmatch(r"cat ([\w.-]+)\n", command):
            script += f"[ -e {file[1]} ] || printf %s {shlex.quote(shown)} >{file[1]}\n"
        script += f"(exit $status); {command}status=$?; printf {SEPARATOR}\n"
    outputs = output_of("bash", "-c", script, cwd=directory).split(SEPARATOR)
    for (command, shown), output in zip(steps, outputs[:-1], strict=True):
        check_printed(output, shown, f"$ {command}")


def run_program(block, command, directory):
    output = output_of(*command, cwd=directory)
    if block.prints is not None:
        check_printed(output, block.prints, block.text)


def run_python(page, directory):
    for block in blocks_of(page, "python"):
        is_session = block.text.startswith(">>>")
        script = directory / ("example.txt" if is_session else "example.py")
        script.write_text(block.text)
        runner = ["-m", "doctest", "-o", "ELLIPSIS"] if is_session else []
        run_program(block, [sys.executable, *runner, script], directory)


def compile_together(blocks, directory, flags):
    """One program, which runs the block whose number it is given: a compilation takes seconds."""
    include = re.compile(r"^#include.*$", re.MULTILINE)
    lines = ["#include <cstdlib>", *(line for block in blocks for line in include.findall(block.text))]
    for number, block in enumerate(blocks):
        body, _, _ = include.sub("", block.text).rpartition("}")
        lines.append(f"namespace example_{number} {{ {body} return 0; }} }}")
    mains = ", ".join(f"example_{number}::main" for number in range(len(blocks)))
    lines.append(f"int (*mains[])() = {{{mains}}};")
    lines.append("int main(int, char** words) { return mains[std::atoi(words[1])](); }")
    (directory / "examples.cpp").write_text("\n".join(lines))
    output_of("g++", "-std=c++20", "examples.cpp", "-o", "examples", *flags, cwd=directory)
    return directory / "examples"
