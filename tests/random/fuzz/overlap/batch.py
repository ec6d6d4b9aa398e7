"""Runs each rewritten program under several windows, and the original once."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from ..batch import Batch, Variant
from ..outcome import Outcome
from .oracle import differences_between_windows, differences_from_original

# The runtime reads the window once, so each takes a JVM. Calls are slow where steps can be pending.
_OPTIONS = {
    "original": [],
    "window-1": ["-Dproxyc.window=1"],
    "window-3": ["-Dproxyc.window=3", "-Dremote.slow=true"],
    "window-default": ["-Dremote.slow=true"],
}


class WindowBatch(Batch):
    def _compare(self, outcomes: list[Outcome], variants: Sequence[Variant]) -> None:
        (variant,) = variants
        rewritten = [outcome for outcome in outcomes if variant.name in outcome.commands]

        def execute(name: str) -> None:
            classes = name if name == "original" else variant.name
            self._execute([(each, classes, name) for each in rewritten], name, _OPTIONS[name])

        # The slow ones mostly sleep.
        with ThreadPoolExecutor(len(_OPTIONS)) as pool:
            list(pool.map(execute, _OPTIONS))
        for outcome in rewritten:
            _judge(outcome)
            if outcome.problems:
                outcome.problems.append(outcome.commands[variant.name])


def _judge(outcome: Outcome) -> None:
    traces = {name: outcome.trace(name) for name in _OPTIONS}
    deaths = {name: _death(trace) for name, trace in traces.items()}
    original, off = traces.pop("original"), traces.pop("window-1")
    outcome.trace_lines = len(original)
    if deaths["original"]:
        outcome.flaw = f"the original {deaths['original']}"
        return
    outcome.problems += [f"{name} {death}" for name, death in deaths.items() if death]
    differences = {"window-1 differs from original": differences_from_original(original, off)}
    for name, trace in traces.items():
        differences[f"{name} differs from window-1"] = differences_between_windows(off, trace)
    for title, found in differences.items():
        if first := next(found, None):
            outcome.problems.append(f"{title} in {first}")


def _death(trace: list[str]) -> str | None:
    return next((line for line in trace if line.startswith("died: ")), None)
