"""Fixtures for the tests of samples/."""

import re
from dataclasses import dataclass
from pathlib import Path

import pytest

from harness import BUILD, ROOT, Workspace, run

TIME = re.compile(r"\d+ ms")


@dataclass(frozen=True)
class RewrittenSample:
    workspace: Workspace
    jar: Path

    def drive(self, driver: str) -> list[str]:
        """Compiles a class named Driver, which proxyc never sees, and gives what it prints."""
        source = self.workspace.write("driver/Driver.java", driver)
        output = self.workspace.folder / "driver.jar"
        self.workspace.compiler.compile([source], output, [self.jar])
        return self.workspace.java(output, "Driver", also=[self.jar]).lines


@pytest.fixture
def rewritten(workspace):
    """Compiles and rewrites the sample of a name, which must draw no warning."""

    def rewrite_sample(name):
        sources = sorted((ROOT / "samples" / name).rglob("*.java"))
        rewrite = workspace.rewrite(workspace.compile(*sources))
        assert rewrite.messages == []
        return RewrittenSample(workspace, rewrite.output)

    return rewrite_sample


@pytest.fixture
def run_sample(jdk):
    """Runs samples/run, and gives the lines printed before and after rewriting, without times."""

    def lines_of(section):
        return [" ".join(line.split()) for line in TIME.sub("", section).splitlines()[1:] if line]

    def run_both(*arguments):
        settings = [f"JAVA_HOME={jdk.home}", f"PROXYC_BUILD={BUILD}"]
        result = run("env", *settings, ROOT / "samples/run", *arguments).check()
        _, before, _, after = result.stdout.split("== ")
        return lines_of(before), lines_of(after)

    return run_both
