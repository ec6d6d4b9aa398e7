"""Compiles JMH benchmarks, and runs them in turns."""

import json
import statistics
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import default_jdk, fetch, fresh_folder, read_entries, run, write_jar
from harness.paths import join_paths

# A benchmark's method name, and then the values of its parameters.
Case = tuple[str, ...]

SETTINGS = "-bm avgt -tu ns -f 1 -wi 4 -w 250ms -foe true -rf json"


@dataclass(frozen=True)
class Sampling:
    """How a JVM's iterations are timed, and how they become one figure."""

    options: str
    summarise: Callable[[list[float]], float]


MEAN = Sampling("-i 4 -r 250ms", statistics.fmean)
# For steady work on one thread, which other processes can only slow down.
FIRST_DECILE = Sampling("-i 200 -r 2ms", lambda times: statistics.quantiles(times, n=10)[0])


@dataclass(frozen=True)
class Score:
    """Nanoseconds an operation: the median, least and greatest of the JVMs' figures."""

    median: float
    least: float
    greatest: float

    def __str__(self) -> str:
        digits = 2 if self.median < 10 else 1 if self.median < 100 else 0
        return "{1:,.{0}f} ({2:,.{0}f} to {3:,.{0}f})".format(
            digits, self.median, self.least, self.greatest
        )


def jmh_libraries() -> list[Path]:
    return fetch("jmh", "jopt-simple", "commons-math3")


def compile_benchmarks(sources: Sequence[Path], jar: Path, class_path: Sequence[Path]) -> Path:
    """The jar also holds the loops and the index that JMH's annotation processor generates."""
    classes = fresh_folder(jar.with_suffix(""))
    processors = join_paths(fetch("jmh-generator", "jmh"))
    paths = ["-cp", join_paths(class_path), "-processorpath", processors, "-d", str(classes)]
    run(default_jdk().tool("javac"), "-g", *paths, *sources).check()
    return write_jar(jar, read_entries(classes))


def run_in_turns(
    pattern: str, sampling: Sampling, class_path: Sequence[Path], rounds: int, folder: Path
) -> dict[Case, Score]:
    """Each round gives every case a new JVM, so a change in load touches all alike."""
    figures: dict[Case, list[float]] = defaultdict(list)
    for number in range(rounds):
        results = folder / f"{pattern}-{number}.json"
        java = [str(default_jdk().tool("java")), "-cp", join_paths(class_path)]
        arguments = [pattern, *SETTINGS.split(), *sampling.options.split(), "-rff", str(results)]
        run(*java, "org.openjdk.jmh.Main", *arguments, timeout=600).check()
        for result in json.loads(results.read_text()):
            case = (result["benchmark"].rpartition(".")[2], *result.get("params", {}).values())
            figures[case].append(sampling.summarise(result["primaryMetric"]["rawData"][0]))
    return {case: Score(statistics.median(ns), min(ns), max(ns)) for case, ns in figures.items()}
