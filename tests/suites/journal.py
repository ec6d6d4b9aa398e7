"""Reads what runner/Journal.java writes."""

from collections import Counter
from dataclasses import dataclass, field

MISSING = "not run"


@dataclass
class Outcomes:
    tests: dict[str, str] = field(default_factory=dict)
    """Each test's outcome, such as "passed" or "failed with java.lang.AssertionError"."""
    messages: dict[str, str] = field(default_factory=dict)
    seconds: dict[str, float] = field(default_factory=dict)
    """For each class that ran to its end."""
    cut_short: list[str] = field(default_factory=list)
    """The classes in which a test timed out or the JVM died."""

    def read(self, journal: str) -> int:
        """Adds the events of one JVM, and returns how many classes it began."""
        begun = []
        for line in journal.split("\n"):
            match line.split("\t"):
                case ["begin", name]:
                    begun.append(name)
                case ["end", millis]:
                    self.seconds[begun[-1]] = int(millis) / 1000
                case ["test", name, outcome, message]:
                    self.tests[name] = outcome
                    if message:
                        self.messages[name] = message
        for name in begun:
            if name not in self.seconds:
                self.cut_short.append(name)
                self.tests.setdefault(name, "cut short")
        return len(begun)

    def of(self, test: str) -> str:
        return self.tests.get(test, MISSING)

    def tally(self) -> str:
        counts = Counter(outcome.partition(" with ")[0] for outcome in self.tests.values())
        return ", ".join(f"{count} {status}" for status, count in counts.most_common())


def class_of(test: str) -> str:
    return test.partition("/")[0]
