"""Times a loop that logs and tests each HTTP response, as written and with Async.prefetch."""

import argparse
import statistics
from pathlib import Path

from harness import (
    HarnessError,
    Jdk,
    all_jdks,
    find_proxyc,
    fresh_folder,
    javac,
    run,
    run_main,
)
from harness.paths import join_paths
from harness.process import Word
from machine import describe_machine, warn_if_busy
from targets import FOLDER, print_header, print_row

SOURCES = Path(__file__).parent / "loopback"
TARGET = 10
DELAY_MS = 20
REQUESTS = 200
WINDOW = 16
RUNS = 5


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/prefetch", description=__doc__)
    parser.add_argument("--runs", type=int, default=RUNS, help="of each (default: %(default)s)")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    return options


def time_loops(jdk: Jdk, runs: int) -> list[list[int]]:
    """The numbers that TimeLoops prints, by column."""
    proxyc = find_proxyc()
    folder = fresh_folder(FOLDER / "prefetch" / jdk.name)
    client, server = (
        javac(jdk).compile(
            sorted((SOURCES / part).glob("*.java")), folder / f"{part}.jar", [proxyc.runtime]
        )
        for part in ("client", "server")
    )
    rewrite = proxyc.rewrite(client, folder / "out.jar", jdk=jdk).check()
    if rewrite.messages:
        raise HarnessError(f"the marker should draw no warning:\n{rewrite.result.stderr}")
    launcher: list[Word] = [jdk.tool("java"), "-cp", join_paths([server, proxyc.runtime])]
    arguments = [str(word) for word in (client, rewrite.output, DELAY_MS, REQUESTS, runs)]
    window = f"-Dproxyc.window={WINDOW}"
    timer = run(*launcher, window, "server.TimeLoops", *arguments, timeout=120 + 20 * runs)
    rows = [map(int, line.split()) for line in timer.check().lines]
    return [list(column) for column in zip(*rows, strict=True)]


def show_speed_up(jdk: Jdk, runs: int) -> float:
    serial_times, times, requests, peaks = time_loops(jdk, runs)
    serial, prefetched = (statistics.median(each) / 1e6 for each in (serial_times, times))
    speed_up = serial / prefetched
    print_row(jdk.version, max(requests), max(peaks), serial, prefetched, speed_up)
    return speed_up


def main() -> int:
    options = parse_options()
    warn_if_busy()
    print_header(["JDK"], ["Requests", "Most at once", "Serial, ms", "Prefetched, ms", "Speed-up"])
    least = min(show_speed_up(jdk, options.runs) for jdk in all_jdks())
    print(f"\nMedians of {options.runs} runs at {DELAY_MS} ms a request and a window of {WINDOW}.")
    print(f"The least speed-up is {least:.1f}, and the target is {TARGET}.")
    print(f"{describe_machine()}.")
    return 0 if least >= TARGET else 1


if __name__ == "__main__":
    run_main(main)
