"""Checks real jars, and prints a table of the findings by label, with time and memory."""

import argparse
import json
import statistics
import tomllib
from collections import Counter
from pathlib import Path

from harness import BUILD, default_jdk, fetch, find_proxyc, fresh_folder, run, run_main
from harness.frameworks import HIBERNATE, SPRING, SPRING_DATA
from harness.paths import join_paths
from harness.process import Word

HERE = Path(__file__).parent
LABELS = ["real", "deliberate", "false"]
COLUMNS = [
    "Classes",
    "Findings",
    *map(str.title, LABELS),
    "Unread",
    "Unconfirmed",
    "Seconds",
    "MiB",
]
SUBJECTS = tomllib.loads((HERE / "jars.toml").read_text(encoding="utf-8"))


def row(name: str, folder: Path, runs: int) -> str:
    subject = SUBJECTS[name]
    pspec = subject.get("pspec", "transparency.json")
    report, usage = folder / f"{name}.json", folder / f"{name}.usage"
    command: list[Word] = [find_proxyc().executable, "check", "--pspec", pspec, "--report", report]
    command += ["--jdk", default_jdk().home, *fetch(name)]
    if subject.get("on_frameworks"):
        command += ["-cp", join_paths(fetch(*SPRING, *HIBERNATE, *SPRING_DATA))]

    costs = []
    for _ in range(runs):
        result = run("time", "-q", "--format=%e %M", "-o", usage, *command, cwd=HERE, timeout=600)
        if result.status != 1:
            result.check()
        costs.append([float(word) for word in usage.read_text().split()])
    (folder / f"{name}.txt").write_text(result.stdout, encoding="utf-8")
    seconds, kib = map(statistics.median, zip(*costs, strict=True))

    checked = json.loads(report.read_text(encoding="utf-8"))
    labels = {place: label for label in LABELS for place in subject.get(label, [])}
    counts = Counter(labels.get(f"{Path(f['file']).stem}:{f['line']}") for f in checked["findings"])
    cells = [name, checked["summary"]["classes_analyzed"], len(checked["findings"])]
    shown = f"{seconds:.1f}" if seconds >= 0.05 else "<0.1"
    cells += [counts[label] for label in [*LABELS, None]]
    cells += [checked["summary"]["unconfirmed"], shown, f"{kib / 1024:.0f}"]
    return f"| {' | '.join(map(str, cells))} |"


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/passes/check/run", description=__doc__)
    parser.add_argument("jars", nargs="*", help=f"of {', '.join(SUBJECTS)} (default: all)")
    parser.add_argument("--runs", type=int, default=3, help="the median of this many is shown")
    options = parser.parse_args()
    if options.runs < 1 or not set(options.jars) <= SUBJECTS.keys():
        parser.error("name jars from the list, and at least one run")

    folder = fresh_folder(BUILD / "checked")
    print(f"| Jar | {' | '.join(COLUMNS)} |")
    print("| --- |" + " ---: |" * len(COLUMNS))
    for name in options.jars or SUBJECTS:
        print(row(name, folder, options.runs))
    return 0


run_main(main)
