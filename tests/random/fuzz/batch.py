"""Compiles, rewrites and runs programs that share a compiler. Each gets a folder of its own."""

import itertools
import shutil
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import (
    ANALYSES,
    HarnessError,
    Proxyc,
    Result,
    Rewrite,
    all_compilers,
    compile_tool,
    fresh_folder,
    run,
)
from harness.paths import join_paths

from .outcome import Outcome
from .program import Program


@dataclass(frozen=True)
class Variant:
    name: str
    pspec: str | None
    """None for `proxyc devirt`."""
    ispec: str | None = None
    defers: bool = False


class Batch:
    def __init__(self, proxyc: Proxyc, programs: Sequence[Program], folder: Path) -> None:
        index, self.is_java8 = programs[0].toolchain
        self.compiler = all_compilers()[index]
        self.proxyc = proxyc
        self.support = compile_tool(Path(__file__).parents[1] / "java")
        self.scratch = fresh_folder(folder / f"batch-{programs[0].package}")
        self.outcomes = [Outcome(each, fresh_folder(folder / each.package)) for each in programs]

    @property
    def name(self) -> str:
        return self.compiler.name + (" for Java 8" if self.is_java8 else "")

    def run(self, variants: Sequence[Variant]) -> list[Outcome]:
        for outcome in self.outcomes:
            outcome.write_sources()
        self._compile(self.outcomes)
        compiled = [outcome for outcome in self.outcomes if not outcome.flaw]
        for outcome, variant in itertools.product(compiled, variants):
            self._rewrite(outcome, variant)
        self._compare(compiled, variants)
        shutil.rmtree(self.scratch)
        return self.outcomes

    def _compare(self, outcomes: list[Outcome], variants: Sequence[Variant]) -> None:
        runs = [(each, name, name) for each in outcomes for name in ["original", *each.commands]]
        self._execute(runs)
        for outcome in outcomes:
            outcome.compare_traces([variant.name for variant in variants if variant.defers])

    def _compile(self, outcomes: list[Outcome]) -> None:
        """Goes on without the programs that the compiler rejects, or that crash it."""
        if not outcomes:
            return
        result = self._run_compiler([file for outcome in outcomes for file in outcome.sources()])
        if result.status == 0:
            for outcome in outcomes:
                self._share_out(outcome)
            return
        for outcome in outcomes:
            start = result.stderr.find(f"{outcome.folder}/")
            if start >= 0 or len(outcomes) == 1:
                outcome.flaw = "\n".join(result.stderr[max(start, 0) :].splitlines()[:5])
        rest = [outcome for outcome in outcomes if not outcome.flaw]
        middle = len(rest) // 2 if len(rest) == len(outcomes) else 0
        self._compile(rest[:middle])
        self._compile(rest[middle:])

    def _run_compiler(self, files: list[Path]) -> Result:
        command = list(self.compiler.command)
        if self.is_java8:
            command = [word for word in command if word != f"-{self.compiler.jdk.feature}"]
            command += ["-8"] if self.compiler.name == "ecj" else ["--release", "8"]
        libraries = join_paths([self.support, self.proxyc.runtime])
        options = ["-g", "-nowarn", "-proc:none", "-cp", libraries, "-d", str(self.scratch)]
        return run(*command, *options, *files, timeout=900)

    def _share_out(self, outcome: Outcome) -> None:
        package = outcome.program.package
        classes = fresh_folder(outcome.folder / "original") / package
        (self.scratch / package).rename(classes)
        outside = fresh_folder(outcome.folder / "plugin" / package)
        if outcome.program.hides_plugin and (classes / "plugin").exists():
            (classes / "plugin").rename(outside / "plugin")

    def _run_proxyc(self, program: Program, folder: Path, variant: Variant) -> Rewrite:
        files = folder / "original", folder / f"{variant.name}.jar"
        class_path = [] if program.hides_libraries else [self.support, folder / "plugin"]
        jdk = self.compiler.jdk
        if variant.pspec is None:
            options = [word for word in program.options if word != "--flow-insensitive"]
            options += ["--jobs=1", "--analysis", ANALYSES[program.seed % len(ANALYSES)]]
            return self.proxyc.bind(*files, *options, class_path=class_path, jdk=jdk)
        return self.proxyc.rewrite(
            *files,
            "--jobs=1",
            *program.options,
            pspec=variant.pspec,
            ispec=variant.ispec,
            class_path=class_path,
            jdk=jdk,
        )

    def _rewrite(self, outcome: Outcome, variant: Variant) -> None:
        try:
            rewrite = self._run_proxyc(outcome.program, outcome.folder, variant)
        except HarnessError as error:
            outcome.problems.append(f"{variant.name}: {error}")
            return
        result = rewrite.result
        if result.status != 0:
            errors = [
                line for line in result.stderr.splitlines() if "[claimed-at-once]" not in line
            ]
            lines = [f"{variant.name}: proxyc's status is {result.status}", result.command]
            outcome.problems.append("\n".join([*lines, *errors[-6:]]))
            return
        outcome.commands[variant.name] = result.command
        outcome.totals[variant.name] = Counter(rewrite.summary)

    def _execute(
        self, runs: list[tuple[Outcome, str, str]], name: str = "jobs", options: Sequence[str] = ()
    ) -> None:
        """Runs them in one JVM. Each is a program, its variant and the name of its trace."""
        jobs = {}
        for outcome, variant, trace_name in runs:
            main, folder = f"{outcome.program.package}.a.Main", outcome.folder
            classes = folder / (variant if variant == "original" else f"{variant}.jar")
            trace = outcome.trace_file(trace_name)
            jobs[trace] = f"{trace}\t{main}\t{classes}\t{folder / 'plugin'}\n"
        listing = self.scratch / f"{name}.txt"
        class_path = [self.support, self.proxyc.runtime]
        while left := [line for trace, line in jobs.items() if not trace.exists()]:
            listing.write_text("".join(left), encoding="utf-8")
            java = self.compiler.jdk.java
            java(
                "support.Runner", listing, class_path=class_path, options=options, timeout=1800
            ).check()
