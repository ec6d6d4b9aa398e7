"""Under every window, a program must print just what its original prints."""

from collections.abc import Iterator, Mapping, Sequence

from ..outcome import Outcome
from ..overlap.batch import Traces, WindowBatch
from ..overlap.oracle import first_difference, split_trials
from .tally import count_calls, without_tallies


class PrefetchBatch(WindowBatch):
    RUNS: Mapping[str, Sequence[str]] = {
        "original": [],
        "window-3": ["-Dproxyc.window=3"],
        "window-default": [],
    }

    def _judge(self, outcome: Outcome) -> None:
        super()._judge(outcome)
        if not outcome.flaw and not outcome.problems:
            (totals,) = outcome.totals.values()
            totals.update(count_calls(outcome.trace("original"), outcome.trace("window-default")))

    def _differences(self, original: list[str], traces: Traces) -> dict[str, Iterator[str]]:
        return {
            f"{name} differs from original": _differences(original, trace)
            for name, trace in traces.items()
        }


def _differences(original: list[str], rewritten: list[str]) -> Iterator[str]:
    expected, actual = (split_trials(without_tallies(trace)) for trace in (original, rewritten))
    for before, after in zip(expected, actual, strict=False):
        yield from first_difference(before, after)
