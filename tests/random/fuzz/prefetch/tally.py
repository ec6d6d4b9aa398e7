"""Counts the calls that really ran ahead, from the lines that support.Tally adds to a trace."""

from collections import Counter

TOTALS = ("prefetches", "batched", "calls", "ran_ahead", "in_vain", "bulk_calls", "bulk_keys")

_PREFIX = "tally: "
# Fewer calls than this come from too few programs to judge.
_ENOUGH_CALLS = 5_000
_LEAST_SHARE_AHEAD = 0.3


def without_tallies(trace: list[str]) -> list[str]:
    return [line for line in trace if not line.startswith(_PREFIX)]


def count_calls(original: list[str], rewritten: list[str]) -> Counter[str]:
    """A call that the original makes, and the other does not make in place, has run ahead."""
    calls, *_ = _sums(original)
    in_place, early, bulk_calls, bulk_keys = _sums(rewritten)
    ran_ahead = calls - in_place
    return Counter(
        calls=calls,
        ran_ahead=ran_ahead,
        in_vain=early - ran_ahead,
        bulk_calls=bulk_calls,
        bulk_keys=bulk_keys,
    )


def find_shortfall(totals: Counter[str]) -> str | None:
    """A rewrite that ignored every marker would agree with the original too."""
    if totals["calls"] < _ENOUGH_CALLS:
        return None
    if totals["ran_ahead"] < totals["calls"] * _LEAST_SHARE_AHEAD:
        return f"under {_LEAST_SHARE_AHEAD:.0%} of the calls ran ahead"
    if totals["bulk_keys"] <= totals["bulk_calls"]:
        return "no bulk call had more than one key"
    return None


def _sums(trace: list[str]) -> list[int]:
    rows = [line.removeprefix(_PREFIX).split() for line in trace if line.startswith(_PREFIX)]
    return [sum(int(row[column]) for row in rows) for column in range(4)]
