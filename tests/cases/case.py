"""Finds the cases, reads their expectations and compiles them. README.md gives the format."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from harness import Compiler, HarnessError, parse_messages, read_entries

FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Case:
    source: Path

    @property
    def name(self) -> str:
        return self.source.stem

    @property
    def group(self) -> str:
        return self.source.parent.name

    @property
    def text(self) -> str:
        return self.source.read_text(encoding="utf-8")

    @property
    def marked_messages(self) -> set[tuple[int, str, str]]:
        """The line, level and rule of each `// error: rule` and `// warning: rule`."""
        return {
            (number, mark[1], mark[2])
            for number, line in enumerate(self.text.splitlines(), start=1)
            if (mark := re.search(r"// (error|warning): ([a-z-]+)$", line))
        }

    @property
    def marked_claims(self) -> int | None:
        mark = re.search(r"^// claims: (\d+)$", self.text, re.MULTILINE)
        return int(mark[1]) if mark else None

    @property
    def observes(self) -> bool:
        return re.search(r"Probe(\.|::)observe\b", self.text) is not None


@dataclass(frozen=True)
class CompiledCases:
    probe: Path
    classes: dict[str, dict[str, bytes]]
    """Class files by name, under the name of their top-level class."""


def reported_in(output: str) -> set[tuple[int, str, str]]:
    """The errors and warnings, in the form of `Case.marked_messages`."""
    return {(m.line, m.level, m.rule) for m in parse_messages(output) if m.level != "note"}


def find_cases(root: Path = FOLDER) -> list[Case]:
    return [Case(file) for file in sorted(root.glob("*/*.java")) if file.parent.name != "probe"]


def compile_cases(
    compiler: Compiler, runtime: Path, folder: Path, root: Path = FOLDER
) -> CompiledCases:
    """Compiles all cases in one run, since starting a compiler costs more than a case does."""
    cases = find_cases(root)
    probe = compiler.compile(sorted(root.glob("probe/*.java")), folder / "probe.jar")
    jar = compiler.compile([case.source for case in cases], folder / "cases.jar", [probe, runtime])

    classes: dict[str, dict[str, bytes]] = defaultdict(dict)
    for file, code in read_entries(jar).items():
        classes[re.split(r"[$.]", file)[0]][file] = code

    owned = {case.name + suffix for case in cases for suffix in ("", "Plugin")}
    if strays := sorted(classes.keys() - owned):
        raise HarnessError(f"nest these classes in their case: {', '.join(strays)}")
    return CompiledCases(probe, dict(classes))
