"""Measures proxyc beside ASM reading, recomputing frames and writing the same jar."""

import argparse
from pathlib import Path

from corpus.subject import STANDARD, Subject, find_subject
from harness import (
    BUILD,
    HarnessError,
    compile_tool,
    default_jdk,
    differing_entries,
    fetch,
    find_proxyc,
    fresh_folder,
    merge_jars,
    run,
    run_main,
    verify,
)
from harness.paths import join_paths
from harness.process import Word
from machine import describe_machine, warn_if_busy
from measure import Cost, compare

HERE = Path(__file__).parent
HEADER = """\
| Jar | Spec | proxyc s | ASM s | Time ratio | proxyc CPU s | ASM CPU s \
| proxyc MiB | ASM MiB | Memory ratio |
| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |"""


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/rewrite", description=__doc__)
    parser.add_argument("--jar", action="append", choices=STANDARD, help="only this one")
    parser.add_argument("--runs", type=int, default=5, help="timed runs of each (default: 5)")
    parser.add_argument("--jobs", help="threads for proxyc (default: all cores)")
    options = parser.parse_args()
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    return options


def prepare_input(subject: Subject, pspec: str, folder: Path) -> Path:
    """Both inputs lose the jar's signature, which would not hold for either tool's output."""
    parts = [subject.jar]
    if pspec == "async.json":
        class_path = [subject.jar, find_proxyc().runtime]
        parts.append(compile_tool(HERE / "marked" / subject.name, class_path))
    return merge_jars(folder / "in.jar", parts)


def proxyc_command(subject: Subject, pspec: str, source: Path, output: Path) -> list[Word]:
    libraries = ["-cp", join_paths(subject.libraries)] if subject.libraries else []
    options: list[Word] = ["--pspec", pspec, "--jdk", default_jdk().home, *libraries]
    options += ["--quiet", "--strip-signatures"]
    return [find_proxyc().executable, *options, source, "-o", output]


def asm_command(subject: Subject, source: Path, output: Path) -> list[Word]:
    asm = fetch("asm")
    class_path = join_paths([compile_tool(HERE / "asm", asm), *asm, *subject.libraries])
    return [default_jdk().tool("java"), "-cp", class_path, "RecomputeFrames", source, output]


def require_sound(subject: Subject, source: Path, outputs: list[Path]) -> None:
    """A time means nothing if the output is broken, or a mere copy."""
    libraries = [*subject.libraries, find_proxyc().runtime]
    before = verify(default_jdk(), source, libraries)
    for output in outputs:
        if not differing_entries(source, output):
            raise HarnessError(f"{output} does not differ from the input")
        if broken := verify(default_jdk(), output, libraries).regressions(before):
            raise HarnessError(f"{len(broken)} classes of {output} fail, such as {min(broken)}")


def measure_both(subject: Subject, pspec: str, options: argparse.Namespace) -> list[Cost]:
    folder = fresh_folder(BUILD / "bench" / f"{subject.name}-{Path(pspec).stem}")
    source = prepare_input(subject, pspec, folder)
    ours, theirs = folder / "proxyc.jar", folder / "asm.jar"
    jobs = ["--jobs", options.jobs] if options.jobs else []
    commands = [
        [*proxyc_command(subject, pspec, source, ours), *jobs],
        asm_command(subject, source, theirs),
    ]
    for command in commands:  # Untimed: fills the file cache, and leaves outputs to verify.
        run(*command, timeout=600).check()
    require_sound(subject, source, [ours, theirs])
    return compare(commands, options.runs)


def format_row(jar: str, pspec: str, ours: Cost, asm: Cost) -> str:
    times = [ours.wall_seconds, asm.wall_seconds, ours.wall_seconds / asm.wall_seconds]
    cells = [jar, pspec, *(f"{n:.2f}" for n in (*times, ours.cpu_seconds, asm.cpu_seconds))]
    cells += [f"{ours.peak_mib:.0f}", f"{asm.peak_mib:.0f}", f"{ours.peak_mib / asm.peak_mib:.2f}"]
    return f"| {' | '.join(cells)} |"


def main() -> int:
    options = parse_options()
    warn_if_busy()
    print(HEADER)
    for subject in map(find_subject, options.jar or STANDARD):
        for pspec in ("async.json", "stress.json"):
            print(format_row(subject.jar.stem, pspec, *measure_both(subject, pspec, options)))
    print(f"\nMedians of {options.runs} runs of each whole process, JVM start included.")
    print(f"{describe_machine()}; JDK {default_jdk().version}; {fetch('asm')[0].stem}.")
    return 0


if __name__ == "__main__":
    run_main(main)
