"""Runs other projects' tests before and after stress.json, and compares them test by test."""

import argparse
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor

from harness import ANALYSES, BUILD, HarnessError, Jdk, all_jdks, default_jdk, find_proxyc, run_main
from suites.differences import MODES, load_known_differences
from suites.journal import Outcomes, class_of
from suites.launcher import Launcher
from suites.printing import show
from suites.project import HERE, Project, load_project, project_names
from suites.trial import Findings, Trial
from suites.wildcard import matches

PLACES = ["twins", "fields", "arrays", "containers", "steps", "look_aheads", "captures"]
# Unless proxies reached these, the tests may have passed only because all was claimed at once.
REQUIRED_PLACES = PLACES[:6]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/suites/run", description=__doc__)
    add = parser.add_argument
    add("--project", action="append", choices=project_names(), help="only this one")
    add("--mode", choices=MODES, help="only with the tests outside the input, or inside it")
    add("--classes", metavar="PATTERN", help="only test classes whose name contains this wildcard")
    add("--quick", action="store_true", help="a few classes, with the modes shared among the JDKs")
    add("--ispec", default="postponed.json", help="default: %(default)s")
    add("--devirt", choices=ANALYSES, help="bind calls by this analysis, in place of stress.json")
    add("--jdk", metavar="HOME", help="default: JAVA_HOME, then PATH; with --quick, also JDK 25")
    add("--timeout", type=int, default=120, metavar="S", help="for one test (default: %(default)s)")
    add("--jvms", type=int, choices=[1, 2], default=2, help="at a time (default: %(default)s)")
    return parser.parse_args()


def choose_classes(project: Project, options: argparse.Namespace) -> list[str]:
    patterns = project.quick if options.quick else ["*"]
    chosen = project.classes_matching([f"*{options.classes}*"] if options.classes else patterns)
    for pattern, reason in project.left_out.items():
        if any(matches(name, class_of(pattern)) for name in chosen):
            print(f"left out of {project.name}: {pattern}\n  {reason}")
    return chosen


def plan(options: argparse.Namespace) -> Iterator[Trial]:
    usual = all_jdks() if options.quick else [default_jdk()]
    jdks = [Jdk.at(options.jdk)] if options.jdk else usual
    for turn, project in enumerate(map(load_project, options.project or project_names())):
        classes = choose_classes(project, options)
        for index, mode in enumerate(MODES):
            if classes and options.mode in (None, mode):
                jdk = jdks[(turn + index) % len(jdks)]
                folder = BUILD / "suites" / f"{project.name}-{mode}"
                launcher = Launcher(project, jdk, options.timeout)
                yield Trial(launcher, classes, mode, options.ispec, options.devirt, folder)


def start(trials: list[Trial], pool: ThreadPoolExecutor) -> list[Future[Findings]]:
    """Queues the baselines first, so that no trial waits for one that has not started."""
    known = load_known_differences(HERE / "known-differences.toml")

    def baseline_name(trial: Trial) -> str:
        return f"{trial.launcher.project.name}-before-{trial.launcher.jdk.name}"

    baselines: dict[str, Future[Outcomes]] = {
        name: pool.submit(trial.launcher.baseline, trial.classes, trial.folder.with_name(name))
        for name, trial in {baseline_name(trial): trial for trial in trials}.items()
    }

    def run_trial(trial: Trial) -> Findings:
        return trial.run(baselines[baseline_name(trial)].result(), known)

    return [pool.submit(run_trial, trial) for trial in trials]


def check_places(all_findings: list[Findings], options: argparse.Namespace) -> list[str]:
    """Prints where proxies lived, and returns the required places that held none."""
    used = {p: sum(f.rewrite.summary.get(p, 0) for f in all_findings) for p in PLACES}
    print("over all runs:", ", ".join(f"{place} {count}" for place, count in used.items()))
    # A run narrowed by hand may miss a place for good reason.
    narrowed = options.project or options.mode or options.classes
    return [] if narrowed else [place for place in REQUIRED_PLACES if used[place] == 0]


def main() -> int:
    options = parse_options()
    find_proxyc()
    trials = list(plan(options))
    if not trials:
        raise HarnessError("no test class is selected")

    count: Counter[str] = Counter()
    all_findings = []
    pool = ThreadPoolExecutor(options.jvms)
    try:
        for trial, pending in zip(trials, start(trials, pool), strict=True):
            print(trial)
            try:
                findings = pending.result()
            except HarnessError as error:
                print(f"  FAIL {error}")
                count["failed"] += 1
                continue
            show(trial, findings)
            all_findings.append(findings)
            count["passed"] += findings.still_passing
            count["failed"] += len(findings.unexpected)
    finally:
        pool.shutdown(cancel_futures=True)

    unbound = [
        "bound site" for each in all_findings if each.rewrite.summary.get("bound_sites") == 0
    ]
    for place in unbound if options.devirt else check_places(all_findings, options):
        print(f"FAIL the reports count no {place}")
        count["failed"] += 1
    print(f"suites: {count['passed']} passed, {count['failed']} failed")
    return 1 if count["failed"] else 0


if __name__ == "__main__":
    run_main(main)
