"""Times ten idioms with markers, beside the same with CompletableFuture and virtual threads."""

import argparse
import statistics
from collections.abc import Iterator
from pathlib import Path

from harness import (
    Jdk,
    all_jdks,
    find_proxyc,
    fresh_folder,
    javac,
    read_entries,
    run,
    run_main,
    write_jar,
)
from harness.paths import join_paths
from machine import describe_machine, warn_if_busy
from targets import FOLDER, Ratio, print_header, print_row

SOURCES = Path(__file__).parent / "orders"
TARGET = 1.1
DELAY_MS = 20
RUNS = 15
IDIOMS = {
    "streamToList": "A stream into a list",
    "streamOfRecords": "A stream of a record for each row",
    "streamToMap": "A stream into a map",
    "loopOfRecords": "A loop of records",
    "builder": "A builder",
    "setters": "Setters",
    "setAdd": "A loop into a set",
    "sumInLoop": "A sum in a loop",
    "dependentCalls": "Dependent calls",
    "orderPage": "An order page",
}
"""By the name of the method in both Marked.java and ByHand.java."""


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/idioms", description=__doc__)
    parser.add_argument("--runs", type=int, default=RUNS, help="of each (default: %(default)s)")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    return options


def time_idioms(jdk: Jdk, runs: int) -> list[str]:
    """The lines that TimeIdioms prints."""
    proxyc = find_proxyc()
    folder = fresh_folder(FOLDER / "idioms")
    sources = sorted(SOURCES.rglob("*.java"))
    entries = read_entries(javac(jdk).compile(sources, folder / "all.jar", [proxyc.runtime]))
    pages, remote = (
        write_jar(folder / f"{part}.jar", {n: d for n, d in entries.items() if n.startswith(part)})
        for part in ("pages", "remote")
    )
    rewrite = proxyc.rewrite(pages, folder / "out.jar", class_path=[remote], jdk=jdk).check()
    class_path = join_paths([remote, proxyc.runtime])
    arguments = [str(word) for word in (pages, rewrite.output, DELAY_MS, runs, *IDIOMS)]
    java = jdk.tool("java")
    timer = run(java, "-cp", class_path, "remote.TimeIdioms", *arguments, timeout=60 + 10 * runs)
    return timer.check().lines


def beside_futures_by_hand(runs: int) -> Iterator[Ratio]:
    jdk = next((jdk for jdk in all_jdks() if jdk.feature >= 25), None)
    if jdk is None:
        print("\nThe idioms are skipped: they need JDK 25. Set PROXYC_JDK25.")
        return
    lines = time_idioms(jdk, runs)
    print_header(["Idiom"], ["Calls", "Serial, ms", "Markers, ms", "By hand, ms", "Ratio"])
    for title, line in zip(IDIOMS.values(), lines, strict=True):
        calls, *nanoseconds = map(int, line.split())
        serial, marked, by_hand = (statistics.median(nanoseconds[i::3]) / 1e6 for i in range(3))
        print_row(
            title, calls, f"{serial:.1f}", f"{marked:.1f}", f"{by_hand:.1f}", marked / by_hand
        )
        yield Ratio(f"{title}: time against futures by hand", marked / by_hand, TARGET)
    print(f"\nMedians of {runs} runs at {DELAY_MS} ms a call, on JDK {jdk.version}.")


def main() -> int:
    options = parse_options()
    warn_if_busy()
    ratios = [ratio.measured for ratio in beside_futures_by_hand(options.runs)]
    if not ratios:
        return 0
    print(f"The worst ratio is {max(ratios):.2f}, and the target is {TARGET}.")
    print(f"{describe_machine()}.")
    return 0 if max(ratios) <= TARGET else 1


if __name__ == "__main__":
    run_main(main)
