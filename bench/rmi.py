"""Measures samples/service-finder before and after rewriting, and counts its claims."""

import argparse
import statistics
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import chart
from harness import (
    BUILD,
    ROOT,
    Rewrite,
    default_jdk,
    find_proxyc,
    fresh_folder,
    javac,
    run,
    run_main,
)
from harness.paths import join_paths
from machine import describe_machine, warn_if_busy

SAMPLE = ROOT / "samples/service-finder"
TIMER = Path(__file__).parent / "finder/TimeSearches.java"
DELAY_MS = 80
SERVICES = range(1, 11)
LINKS = {0: "No delay", DELAY_MS: f"{DELAY_MS} ms delay"}
COLOURS = {"original": "#bc4c00", "rewritten": "#0969da"}


class Case(NamedTuple):
    version: str
    phase: str
    delay: int
    services: int


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/rmi", description=__doc__)
    parser.add_argument("--runs", type=int, default=11, help="runs of each case (default: 11)")
    parser.add_argument(
        "--chart", type=Path, help="the SVG to write (default: in the build folder)"
    )
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    if options.chart and not options.chart.parent.is_dir():
        parser.error(f"there is no folder {options.chart.parent}")
    return options


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |")


def print_header(title: str, *columns: object) -> None:
    print_row(title, *columns)
    print_row("---", *["---:"] * len(columns))


def print_analyses(rewrites: dict[str, Rewrite]) -> None:
    columns = {
        "Time, s": "analysis_seconds",
        "Classes analyzed": "classes_analyzed",
        "With proxies": "classes_with_proxies",
        "Changed": "classes_changed",
        "Claims": "claims",
    }
    print_header("Analysis", *columns)
    for name, rewrite in rewrites.items():
        print_row(name, *(rewrite.summary[key] for key in columns.values()))
    print()


def measure(jars: dict[str, Path], timer: Path, runs: int) -> dict[Case, float]:
    """Median milliseconds. The versions take turns, and each run has two new JVMs."""
    times: dict[Case, list[float]] = defaultdict(list)
    for _ in range(runs):
        for version, jar in jars.items():
            class_path = join_paths([timer, jar, find_proxyc().runtime])
            result = run(default_jdk().tool("java"), "-cp", class_path, TIMER.stem, str(DELAY_MS))
            for phase, delay, services, nanos in map(str.split, result.check().lines):
                times[Case(version, phase, int(delay), int(services))].append(int(nanos) / 1e6)
    return {case: statistics.median(values) for case, values in times.items()}


def series(times: dict[Case, float], version: str, delay: int) -> list[float]:
    return [times[Case(version, "warm", delay, services)] for services in SERVICES]


def print_times(times: dict[Case, float]) -> None:
    print_header("Services", *SERVICES)
    for delay, link in LINKS.items():
        before, after = series(times, "original", delay), series(times, "rewritten", delay)
        digits = 0 if delay else 2
        print_row(f"{link}, original", *(f"{ms:.{digits}f}" for ms in before))
        print_row(f"{link}, rewritten", *(f"{ms:.{digits}f}" for ms in after))
        print_row("Gain", *(f"{old / new:.1f}" for old, new in zip(before, after, strict=True)))
    old, new = (times[Case(version, "cold", DELAY_MS, SERVICES[-1])] for version in COLOURS)
    print(f"\nThe first search in new JVMs, for {SERVICES[-1]} services with the delay:", end=" ")
    print(f"{old:.0f} ms and {new:.0f} ms, a gain of {old / new:.1f}.")


def draw_times(times: dict[Case, float]) -> str:
    def lines(delay: int) -> list[chart.Line]:
        return [chart.Line(name, ink, series(times, name, delay)) for name, ink in COLOURS.items()]

    panels = [chart.Panel(link, lines(delay)) for delay, link in LINKS.items()]
    return chart.draw("Finding services over RMI", "Services found and used", "Time, ms", panels)


def main() -> int:
    options = parse_options()
    warn_if_busy()
    folder = fresh_folder(BUILD / "bench" / "rmi")
    proxyc, compiler = find_proxyc(), javac(default_jdk())
    jar = compiler.compile(sorted(SAMPLE.glob("*.java")), folder / "in.jar", [proxyc.runtime])
    timer = compiler.compile([TIMER], folder / "timer.jar", [jar])

    insensitive = proxyc.rewrite(jar, folder / "insensitive.jar", "--flow-insensitive").check()
    sensitive = proxyc.rewrite(jar, folder / "sensitive.jar").check()
    print_analyses({"Flow-insensitive": insensitive, "Flow-sensitive": sensitive})

    times = measure({"original": jar, "rewritten": sensitive.output}, timer, options.runs)
    print_times(times)
    svg = options.chart or folder / "service-finder.svg"
    svg.write_text(draw_times(times))
    print(f"Milliseconds, medians of {options.runs} runs; drawn in {svg}.")
    print(f"{describe_machine()}; JDK {default_jdk().version}.")
    return 0


if __name__ == "__main__":
    run_main(main)
