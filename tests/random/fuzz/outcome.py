"""One program's files, and what became of it."""

import itertools
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, field
from pathlib import Path

from .program import Program


@dataclass
class Outcome:
    program: Program
    folder: Path
    totals: dict[str, Counter[str]] = field(default_factory=dict)
    """The summary of each variant's report."""
    problems: list[str] = field(default_factory=list)
    commands: dict[str, str] = field(default_factory=dict)
    """The command of each variant that was rewritten."""
    trace_lines: int = 0
    depends_on_timing: bool = False
    flaw: str | None = None
    """Why the original is of no use: a fault of the generator or of the compiler."""

    def write_sources(self) -> None:
        for file, text in zip(self.sources(), self.program.sources.values(), strict=True):
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text, encoding="utf-8")

    def sources(self) -> list[Path]:
        return [self.folder / "src" / name for name in self.program.sources]

    def trace_file(self, name: str) -> Path:
        return self.folder / f"{name}.trace"

    def trace(self, name: str) -> list[str]:
        file = self.trace_file(name)
        if not file.exists():
            return ["died: the JVM ended before this program did"]
        return file.read_text(encoding="utf-8").split("\n")

    def compare_traces(self, deferring: Container[str]) -> None:
        """The named variants run calls later than the original does."""
        expected = self.trace("original")
        # A container that forbids null can refuse a proxy only once its call has run.
        self.depends_on_timing = any(line.endswith("(refused null)") for line in expected)
        self.trace_lines = len(expected)
        if death := next((line for line in expected if line.startswith("died: ")), None):
            self.flaw = f"the original {death}"
            return
        for name, command in self.commands.items():
            if name in deferring and self.depends_on_timing:
                continue
            pairs = itertools.zip_longest(expected, self.trace(name), fillvalue="(the end)")
            for number, (before, after) in enumerate(pairs, start=1):
                if before != after:
                    lines = [f"{name}: line {number} of the trace differs", command]
                    lines += [f"before: {before[:300]}", f"after:  {after[:300]}"]
                    self.problems.append("\n".join(lines))
                    break
