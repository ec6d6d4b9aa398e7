"""Runs proxyc and its peers side by side, and sets each ratio beside its target."""

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path

import call_graphs
import futures_by_hand
import rewriting
from chart import draw_bars
from harness import default_jdk, run_main
from machine import describe_machine, warn_if_busy
from maven_step import maven_step
from targets import Ratio, print_header, print_row

PARTS: dict[str, Callable[[argparse.Namespace], Iterator[Ratio]]] = {
    "asm": lambda options: rewriting.beside_asm(options.runs),
    "settings": lambda options: rewriting.beside_settings(options.runs),
    "scale": lambda options: rewriting.on_the_jdk(options.runs),
    "0cfa": lambda options: call_graphs.beside_peers(
        options.runs, options.peer_runs, options.limit
    ),
    "check": lambda options: call_graphs.check_beside_0cfa(options.runs),
    "maven": lambda options: maven_step(options.runs),
    "idioms": lambda options: futures_by_hand.beside_futures_by_hand(
        max(options.runs, futures_by_hand.RUNS)
    ),
}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", metavar="PART", help=f"only these of: {', '.join(PARTS)}")
    add("--runs", type=int, default=5, help="timed runs of each command (default: %(default)s)")
    add("--peer-runs", type=int, default=3, help="of each peer's 0-CFA (default: %(default)s)")
    add("--limit", type=int, default=600, metavar="S", help="for a peer (default: %(default)s)")
    add("--chart", type=Path, metavar="SVG", help="draw the ratios")
    options = parser.parse_args()
    if unknown := set(options.parts) - PARTS.keys():
        parser.error(f"there is no part {min(unknown)}")
    if min(options.runs, options.peer_runs) < 1:
        parser.error("there must be at least one run")
    return options


def main() -> int:
    options = parse_options()
    warn_if_busy()
    ratios = [ratio for part in options.parts or PARTS for ratio in PARTS[part](options)]
    print_header(["Ratio", "Verdict"], ["Measured", "Target"])
    for ratio in ratios:
        verdict = "met" if ratio.measured <= ratio.target else "missed"
        print_row(ratio.name, verdict, f"{ratio.measured:.3g}", f"{ratio.target:.3g}")
    print(f"\n{describe_machine()}; JDK {default_jdk().version}.")
    if options.chart:
        bars = [
            (r.name, r.measured / r.target, f"{r.measured:.3g} of {r.target:.3g}") for r in ratios
        ]
        options.chart.write_text(draw_bars("Each ratio against its target", bars), encoding="utf-8")
    return 0


if __name__ == "__main__":
    run_main(main)
