"""Asks a real JVM to verify every class of a jar."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from harness.compiler import compile_tool
from harness.jdk import Jdk


@dataclass(frozen=True)
class Verification:
    passed: frozenset[str]
    failed: dict[str, str]
    """The error for each class that did not link."""

    def regressions(self, before: "Verification") -> dict[str, str]:
        """What is wrong with each class that passed before, or that is new."""
        lost = before.passed - self.passed - self.failed.keys()
        broken = {name: error for name, error in self.failed.items() if name not in before.failed}
        return broken | dict.fromkeys(sorted(lost), "the class is gone")


def verify(jdk: Jdk, jar: Path, libraries: Sequence[Path] = ()) -> Verification:
    """Links each class without running its initialiser."""
    tool = compile_tool(Path(__file__).parent / "java")
    result = jdk.java("VerifyClasses", jar, *libraries, class_path=[tool], timeout=600).check()
    errors = dict(line.split("\t", 1) for line in result.lines)
    return Verification(
        passed=frozenset(name for name, error in errors.items() if not error),
        failed={name: error.replace("\t", "\n") for name, error in errors.items() if error},
    )
