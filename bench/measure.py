"""Measures whole processes: wall time, processor time and peak memory."""

import statistics
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import run
from harness.process import Word


@dataclass(frozen=True)
class Cost:
    wall_seconds: float
    cpu_seconds: float
    peak_mib: float
    output: str


def measure(
    command: Sequence[Word],
    cwd: Path | None = None,
    timeout: float = 600,
    statuses: Sequence[int] = (0,),
) -> Cost:
    # GNU time starts the command because a child's peak memory includes its parent's at the fork.
    with tempfile.NamedTemporaryFile() as usage:
        start = time.perf_counter()
        timer = ["time", "--quiet", "--format=%U %S %M", "--output", usage.name]
        result = run(*timer, *command, cwd=cwd, timeout=timeout)
        wall = time.perf_counter() - start
        if result.status not in statuses:
            result.check()
        user, system, peak_kib = map(float, Path(usage.name).read_text().split())
    return Cost(wall, user + system, peak_kib / 1024, result.stdout)


def compare(
    commands: Sequence[Sequence[Word]], runs: int, statuses: Sequence[int] = (0,)
) -> list[Cost]:
    """The median cost of each command. They take turns, so a change in load touches all alike."""
    rounds = [[measure(command, statuses=statuses) for command in commands] for _ in range(runs)]
    return [median_cost(costs) for costs in zip(*rounds, strict=True)]


def median_cost(costs: Sequence[Cost]) -> Cost:
    return Cost(
        statistics.median(cost.wall_seconds for cost in costs),
        statistics.median(cost.cpu_seconds for cost in costs),
        statistics.median(cost.peak_mib for cost in costs),
        costs[0].output,
    )
