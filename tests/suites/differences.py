"""Compares two runs test by test."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import HarnessError
from suites.journal import Outcomes
from suites.wildcard import matches

MODES = ("outside", "inside")


@dataclass(frozen=True)
class Difference:
    test: str
    before: str
    after: str
    message: str

    def __str__(self) -> str:
        return f"{self.test}: {self.before}, now {self.after}: {self.message}".removesuffix(": ")


@dataclass(frozen=True)
class KnownDifference:
    test: str
    reason: str
    modes: Sequence[str] = MODES

    def covers(self, difference: Difference, mode: str) -> bool:
        return mode in self.modes and matches(difference.test, self.test)


def compare(before: Outcomes, after: Outcomes) -> list[Difference]:
    return [
        Difference(test, before.of(test), after.of(test), after.messages.get(test, ""))
        for test in after.tests | before.tests
        if before.of(test) != after.of(test)
    ]


def load_known_differences(file: Path) -> list[KnownDifference]:
    try:
        entries = tomllib.loads(file.read_text()).get("difference", [])
        known = [KnownDifference(**entry) for entry in entries]
    except (tomllib.TOMLDecodeError, TypeError) as error:
        raise HarnessError(f"{file}: {error}") from None
    for entry in known:
        if not entry.reason.strip() or not set(entry.modes) <= set(MODES):
            raise HarnessError(f"{file}: {entry.test} needs a reason, and modes among {MODES}")
    return known
