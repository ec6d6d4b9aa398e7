"""Runs two builds of proxyc side by side, and compares their results, time and memory."""

import argparse
import difflib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import call_graphs
import rewriting
from cases import case
from harness import (
    ANALYSES,
    HarnessError,
    default_jdk,
    differing_entries,
    fetch,
    find_proxyc,
    fresh_folder,
    javac,
    run,
    run_main,
    write_jar,
)
from harness.paths import join_paths
from harness.process import Word
from machine import describe_machine, warn_if_busy
from measure import compare
from targets import FOLDER, print_header, print_row

MOST_SLOWER = 1.1
WORK = FOLDER / "builds"


@dataclass(frozen=True)
class Job:
    name: str
    words: Sequence[Word]
    writes_jar: bool = False
    is_timed: bool = False

    def command(self, executable: Path, folder: Path) -> list[Word]:
        output: list[Word] = ["-o", folder / "out.jar"] if self.writes_jar else []
        return [executable, *self.words, *output, "--jdk", default_jdk().home, "--quiet"]


def jobs_for(name: str, subject: Sequence[Word], is_timed: bool = False) -> Iterator[Job]:
    for pspec in ["async.json", "stress.json", "taint.json", "nonnull.json"]:
        words = ["--pspec", pspec, "--strip-signatures", *subject]
        yield Job(f"{name}: {pspec}", words, writes_jar=True, is_timed=is_timed)
    for pspec in ["transparency.json", "spring-jpa.json", "stack.json"]:
        words = ["check", "--pspec", pspec, *subject]
        yield Job(f"{name}: check {pspec}", words, is_timed=is_timed and pspec != "stack.json")
    words = ["devirt", "--strip-signatures", *subject]
    yield Job(f"{name}: devirt -o", words, writes_jar=True)


def jar_jobs() -> Iterator[Job]:
    for marked in rewriting.inputs():
        subject: list[Word] = [marked.jar, "-cp", join_paths(marked.libraries)]
        yield from jobs_for(marked.name, subject, is_timed=True)
    for program in call_graphs.programs():
        yield from jobs_for(program.name, program.words, is_timed=program.name != "Soot")
        for analysis in ANALYSES:
            words = ["devirt", "--analysis", analysis, *program.words]
            yield Job(f"{program.name}: devirt {analysis}", words, is_timed=analysis == "0cfa")
    # These make proxies, so `check` has something to find.
    for name in ["guice", "jdbi", "mybatis", "retrofit"]:
        yield Job(f"{name}: check", ["check", "--pspec", "transparency.json", *fetch(name)])


def case_jobs(root: Path, folder: Path) -> Iterator[Job]:
    compiled = case.compile_cases(javac(default_jdk()), find_proxyc().runtime, folder, root)
    for each in case.find_cases(root):
        jar = write_jar(folder / f"{each.name}.jar", compiled.classes[each.name])
        yield from jobs_for(f"{each.group}/{each.name}", [jar, "-cp", compiled.probe])


def outcome(job: Job, executable: Path, folder: Path) -> list[str]:
    """All that a run says and reports, apart from its time."""
    report = fresh_folder(folder) / "report.json"
    result = run(*job.command(executable, folder), "--report", report, timeout=600)
    lines = [f"status {result.status}", *result.stdout.splitlines(), *result.stderr.splitlines()]
    if report.exists():
        contents = json.loads(report.read_text(encoding="utf-8"))
        contents["summary"] = [f"{k} {v}" for k, v in contents["summary"].items() if "sec" not in k]
        for key, value in contents.items():
            lines += [f"{key}: {item}" for item in (value if isinstance(value, list) else [value])]
    return lines


def differences(job: Job, old: Path, new: Path) -> list[str]:
    before, after = outcome(job, old, WORK / "old"), outcome(job, new, WORK / "new")
    found = list(difflib.unified_diff(before, after, "old", "new", lineterm="", n=0))
    jars = [WORK / side / "out.jar" for side in ("old", "new")]
    if all(jar.exists() for jar in jars):
        found += [f"differs: {name}" for name in differing_entries(*jars)]
    return found


def compare_results(jobs: Sequence[Job], old: Path, new: Path) -> bool:
    folder = fresh_folder(WORK / "differences")
    differing = 0
    for number, job in enumerate(jobs):
        if found := differences(job, old, new):
            differing += 1
            file = folder / f"{number}.diff"
            file.write_text("\n".join(found) + "\n", encoding="utf-8")
            print(f"{job.name} differs: {file}")
    print(f"{len(jobs) - differing} of {len(jobs)} runs have the same results.")
    return differing == 0


def compare_costs(jobs: Sequence[Job], old: Path, new: Path, runs: int) -> bool:
    warn_if_busy()
    print_header(["Run"], ["Old, s", "New, s", "Ratio", "Old, MiB", "New, MiB", "Ratio"])
    worst = 0.0
    for job in jobs:
        commands = [job.command(each, fresh_folder(WORK / "timed")) for each in (old, new)]
        before, after = compare(commands, runs, statuses=(0, 1))
        time, memory = after.wall_seconds / before.wall_seconds, after.peak_mib / before.peak_mib
        print_row(
            *(job.name, before.wall_seconds, after.wall_seconds, time),
            *(before.peak_mib, after.peak_mib, memory),
        )
        worst = max(worst, time, memory)
    print(f"\nThe worst ratio is {worst:.2f}. Medians of {runs} runs. {describe_machine()}.")
    return worst <= MOST_SLOWER


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/builds", description=__doc__)
    add = parser.add_argument
    add("old", type=Path, help="a proxyc executable")
    add("new", type=Path, help="another")
    add("--only", choices=["results", "costs"], help="only this comparison")
    add("--match", default="", metavar="TEXT", help="only the runs with this in their name")
    add("--cases", type=Path, default=case.FOLDER, help="a folder like tests/cases, the default")
    add("--runs", type=int, default=7, help="timed runs of each command (default: %(default)s)")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    return options


def main() -> int:
    options = parse_options()
    old, new = options.old.resolve(), options.new.resolve()
    for executable in (old, new):
        if not executable.is_file():
            raise HarnessError(f"{executable} is not a file")
    jobs = [*jar_jobs(), *case_jobs(options.cases, fresh_folder(WORK / "cases"))]
    jobs = [job for job in jobs if options.match in job.name]
    timed = [job for job in jobs if job.is_timed]
    agree = options.only == "costs" or compare_results(jobs, old, new)
    keeps_pace = options.only == "results" or compare_costs(timed, old, new, options.runs)
    return 0 if agree and keeps_pace else 1


if __name__ == "__main__":
    run_main(main)
