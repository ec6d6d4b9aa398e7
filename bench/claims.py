"""Measures the cost of a claim, and of starting and claiming a call, on rewritten code."""

import argparse
from pathlib import Path

from harness import BUILD, HarnessError, default_jdk, find_proxyc, fresh_folder, run_main
from jmh_runs import (
    FIRST_DECILE,
    MEAN,
    Case,
    Score,
    compile_benchmarks,
    jmh_libraries,
    run_in_turns,
)
from machine import describe_machine, warn_if_busy

SOURCES = Path(__file__).parent / "jmh"
LOOPS = {
    "No claim": "noClaim",
    "Redundant claim": "redundantClaim",
    "Necessary claim": "necessaryClaim",
}
EXECUTORS = {
    "`ThreadPoolExecutor`": "thread-pool",
    "`ForkJoinPool`": "fork-join",
    "`Runnable::run`": "same-thread",
}
SHAPES = {"1": "one", "100": "batch"}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/claims", description=__doc__)
    parser.add_argument("--only", choices=["loops", "calls"], help="only this table")
    parser.add_argument("--runs", type=int, default=5, help="JVMs for each case (default: 5)")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    return options


def build_audited(folder: Path) -> list[Path]:
    """The class path of the rewritten benchmarks, once a copy that counts its claims has passed."""
    proxyc, jmh = find_proxyc(), jmh_libraries()
    libraries = [proxyc.runtime, *jmh]
    jar = compile_benchmarks(sorted(SOURCES.glob("*.java")), folder / "in.jar", libraries)
    measured = proxyc.rewrite(jar, folder / "measured.jar", class_path=jmh).check()
    counted = proxyc.rewrite(
        jar, folder / "counted.jar", ispec=SOURCES / "counted.json", class_path=jmh
    ).check()
    if measured.messages:
        raise HarnessError(f"{measured.output} does not overlap: {measured.messages[0].text}")
    if counted.report["claims"] != measured.report["claims"]:
        raise HarnessError(f"{counted.output} and {measured.output} have different claims")
    default_jdk().java("claims.Audit", class_path=[counted.output, *libraries]).check()
    return [measured.output, *libraries]


def print_loops(scores: dict[Case, Score]) -> None:
    print("| Loop | ns an iteration | Overhead |\n| --- | ---: | ---: |")
    for title, method in LOOPS.items():
        score, base = scores[method,], scores["noClaim",]
        overhead = "" if score is base else f"{score.median / base.median - 1:.1%}"
        print(f"| {title} | {score} | {overhead} |")
    print()


def print_calls(scores: dict[Case, Score]) -> None:
    print("| Executor | Calls in flight | proxyc, ns a call | `CompletableFuture` | Ratio |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for title, kind in EXECUTORS.items():
        for calls, shape in SHAPES.items():
            ours, theirs = scores[f"{shape}Proxy", kind], scores[f"{shape}Future", kind]
            print(f"| {title} | {calls} | {ours} | {theirs} | {ours.median / theirs.median:.2f} |")
    print()


def main() -> int:
    options = parse_options()
    warn_if_busy()
    folder = fresh_folder(BUILD / "bench" / "claims")
    class_path = build_audited(folder)
    if options.only != "calls":
        print_loops(run_in_turns("ClaimOverhead", FIRST_DECILE, class_path, options.runs, folder))
    if options.only != "loops":
        print_calls(run_in_turns("StartAndClaim", MEAN, class_path, options.runs, folder))
    print(f"Medians of {options.runs} JVMs, with their range.")
    print(f"{describe_machine()}; JDK {default_jdk().version}; {jmh_libraries()[0].stem}.")
    return 0


if __name__ == "__main__":
    run_main(main)
