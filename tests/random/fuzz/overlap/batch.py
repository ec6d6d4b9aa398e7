"""Runs each rewritten program under several windows, and the original once."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor

from ..batch import Batch, Variant
from ..outcome import Outcome
from .oracle import differences_between_windows, differences_from_original

Traces = dict[str, list[str]]


class WindowBatch(Batch):
    # The runtime reads the window once, so each takes a JVM. Calls are slow where steps can wait.
    RUNS: Mapping[str, Sequence[str]] = {
        "original": [],
        "window-1": ["-Dproxyc.window=1"],
        "window-3": ["-Dproxyc.window=3", "-Dremote.slow=true"],
        "window-default": ["-Dremote.slow=true"],
    }

    def _compare(self, outcomes: list[Outcome], variants: Sequence[Variant]) -> None:
        (variant,) = variants
        rewritten = [outcome for outcome in outcomes if variant.name in outcome.commands]

        def execute(name: str) -> None:
            classes = name if name == "original" else variant.name
            self._execute([(each, classes, name) for each in rewritten], name, self.RUNS[name])

        # The slow ones mostly sleep.
        with ThreadPoolExecutor(len(self.RUNS)) as pool:
            list(pool.map(execute, self.RUNS))
        for outcome in rewritten:
            self._judge(outcome)
            if outcome.problems:
                outcome.problems.append(outcome.commands[variant.name])

    def _judge(self, outcome: Outcome) -> None:
        traces = {name: outcome.trace(name) for name in self.RUNS}
        deaths = {name: _death(trace) for name, trace in traces.items()}
        original = traces.pop("original")
        outcome.trace_lines = len(original)
        if deaths["original"]:
            outcome.flaw = f"the original {deaths['original']}"
            return
        outcome.problems += [f"{name} {death}" for name, death in deaths.items() if death]
        for title, found in self._differences(original, traces).items():
            if first := next(found, None):
                outcome.problems.append(f"{title} in {first}")

    def _differences(self, original: list[str], traces: Traces) -> dict[str, Iterator[str]]:
        off = traces.pop("window-1")
        differences = {"window-1 differs from original": differences_from_original(original, off)}
        for name, trace in traces.items():
            differences[f"{name} differs from window-1"] = differences_between_windows(off, trace)
        return differences


def _death(trace: list[str]) -> str | None:
    return next((line for line in trace if line.startswith("died: ")), None)
