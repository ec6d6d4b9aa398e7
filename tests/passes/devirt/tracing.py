"""Records what a real run executes, and compares that with what an analysis predicted."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness import compile_tool, default_jdk, fetch


@dataclass(frozen=True)
class Trace:
    methods: set[str]
    receivers: set[tuple[str, int, str]]
    """The method, the number of the virtual call in it, and a class."""

    @staticmethod
    def read(file: Path) -> "Trace":
        rows = [line.split("\t") for line in file.read_text(encoding="utf-8").splitlines()]
        return Trace(
            {row[0] for row in rows if len(row) == 1},
            {(row[0], int(row[1]), _plain(row[2])) for row in rows if len(row) == 3},
        )

    def unpredicted(self, report: dict[str, Any]) -> list[str]:
        """Takes a report that was written with --flow-sets."""
        flow_sets = [set(map(_plain, names)) for names in report["flow_sets"]]
        predicted = defaultdict(list)
        for site in report["sites"]:
            method = f"{site['class']}.{site['method']}{site['descriptor']}"
            predicted[method].append(flow_sets[site["receivers"]])
        return sorted(self.methods - set(report["reachable"])) + sorted(
            f"{name} at call {number} of {method}"
            for method, number, name in self.receivers
            if method in predicted and name not in predicted[method][number]
        )


def instrument(jar: Path, output: Path) -> list[Path]:
    """Gives the class path of the traced program, which needs `-Dtrace=FILE`."""
    asm = fetch("asm")
    tool = compile_tool(Path(__file__).parent / "tracer", asm)
    default_jdk().java("Instrument", jar, output, class_path=[tool, *asm]).check()
    return [output, tool]


def _plain(name: str) -> str:
    """The JVM numbers the classes of lambdas as it makes them."""
    return re.sub(r"\$\$Lambda.*", "$$Lambda", name)
