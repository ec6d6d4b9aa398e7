"""Decides whether the traces of one program agree. support.Trial writes the lines that it reads."""

import itertools
from collections.abc import Iterator

Trial = list[str]

_CALL_FAILED = "calls: one failed"
_STEP_FAILED = "calls: a step failed"


def differences_between_windows(off: list[str], on: list[str]) -> Iterator[str]:
    """The window changes nothing that is traced. But a call that starts in vain may fail too."""
    for expected, actual in zip(split_trials(off), split_trials(on), strict=False):
        if _STEP_FAILED in expected:
            actual = [_STEP_FAILED if line == _CALL_FAILED else line for line in actual]
        yield from first_difference(expected, actual)


def differences_from_original(original: list[str], off: list[str]) -> Iterator[str]:
    """A future fails at its claim, so a failure keeps its place only in a prompt scenario.

    The calls are left out, since the original makes even those that a suspension never does.
    """
    for expected, actual in zip(split_trials(original), split_trials(off), strict=False):
        if " prompt " in expected[0] or _CALL_FAILED not in expected:
            yield from first_difference(_without_calls(expected), _without_calls(actual))


def split_trials(trace: list[str]) -> list[Trial]:
    starts = [number for number, line in enumerate(trace) if line.startswith("trial ")]
    return [trace[start:end] for start, end in itertools.pairwise([*starts, len(trace)])]


def _without_calls(trial: Trial) -> Trial:
    return [line for line in trial if not line.startswith("calls: ")]


def first_difference(expected: Trial, actual: Trial) -> Iterator[str]:
    for before, after in itertools.zip_longest(expected, actual, fillvalue="(the end)"):
        if before != after:
            yield f"{expected[0]}\nexpected: {before[:400]}\nactual:   {after[:400]}"
            return
