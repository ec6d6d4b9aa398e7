"""Follows a page of the manual as a reader would. docs/testing.md says how to write its blocks."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import BUILD, ROOT, default_jdk, find_proxyc, run
from harness.jdk import QUICK_START

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)

_FILE_NAME = re.compile(r"(?://|<!--|---) ([\w/-]+\.\w+)(?: -->)?\n")
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_SHOW_STATUS = "echo $?"


@dataclass(frozen=True)
class Command:
    line: str
    output: str
    status: int = 0


def has_commands(page: Path) -> bool:
    return any(language == "console" for language, _ in BLOCK.findall(page.read_text()))


def follow(page: Path, folder: Path, settings: Sequence[str] = (), timeout: float = 120) -> None:
    """Takes the blocks in order, in an empty folder. Each setting is NAME=VALUE."""
    environment = [*_prepare(folder), *settings]
    work = folder / "work"
    for language, text in BLOCK.findall(page.read_text()):
        named = _FILE_NAME.match(text)
        if language == "console":
            for command in parse_commands(text):
                _run(command, work, environment, timeout)
        elif named and language == "diff":
            _edit(work / named[1], text[named.end() :])
        elif named:
            (work / named[1]).parent.mkdir(parents=True, exist_ok=True)
            (work / named[1]).write_text(text)


def parse_commands(block: str) -> Iterator[Command]:
    """A command must succeed, unless `echo $?` follows it and shows another status."""
    _, *parts = re.split(r"^\$ ", block, flags=re.MULTILINE)
    steps = [part.partition("\n")[::2] for part in parts]
    for (line, output), (after, shown) in zip(steps, [*steps[1:], ("", "")], strict=True):
        if line != _SHOW_STATUS:
            yield Command(line, output, int(shown) if after == _SHOW_STATUS else 0)


def matches(shown: str, printed: str) -> bool:
    """`...` stands for any lines if it is alone on its line, and otherwise for part of a line."""
    pattern = "".join(
        r"(?:.*\n)*" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in shown.splitlines()
    )
    lines = _COLOUR.sub("", printed).splitlines()
    return re.fullmatch(pattern, "".join(f"{line.rstrip()}\n" for line in lines)) is not None


def _prepare(folder: Path) -> list[str]:
    """Sets up what docs/cli.md asks of the reader, with JVMs that start sooner."""
    jdk, tools, work = default_jdk(), folder / "bin", folder / "work"
    tools.mkdir()
    work.mkdir()
    (tools / "proxyc").symlink_to(find_proxyc().executable)
    (work / "proxyc-runtime.jar").symlink_to(find_proxyc().runtime)
    (work / "samples").symlink_to(ROOT / "samples")
    for name, prefix in {"java": "", "javac": "-J", "jar": "-J"}.items():
        options = " ".join(prefix + option for option in QUICK_START)
        (tools / name).write_text(f'#!/bin/sh\nexec "{jdk.tool(name)}" {options} "$@"\n')
        (tools / name).chmod(0o755)
    path = os.pathsep.join([str(tools), str(jdk.home / "bin"), os.environ["PATH"]])
    return [f"PATH={path}", f"JAVA_HOME={jdk.home}", f"PROXYC_BUILD={BUILD}", "LC_ALL=C.UTF-8"]


def _run(command: Command, work: Path, environment: Sequence[str], timeout: float) -> None:
    script = f"exec 2>&1; {command.line}"
    result = run("env", *environment, "bash", "-c", script, cwd=work, timeout=timeout)
    if result.status != command.status or not matches(command.output, result.stdout):
        raise AssertionError(
            f"$ {command.line}\n--- the page shows, with status {command.status}:\n{command.output}"
            f"--- it printed, with status {result.status}:\n{result.stdout}"
        )


def _edit(file: Path, diff: str) -> None:
    lines = diff.splitlines()
    old = "".join(f"{line[1:]}\n" for line in lines if not line.startswith("+"))
    new = "".join(f"{line[1:]}\n" for line in lines if not line.startswith("-"))
    text = file.read_text()
    if text.count(old) != 1:
        raise AssertionError(f"{file.name} must have these lines exactly once:\n{old}")
    file.write_text(text.replace(old, new))
