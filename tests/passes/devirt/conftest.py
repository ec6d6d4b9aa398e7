import json
from dataclasses import dataclass

import pytest

from harness.paths import join_paths


@dataclass
class Classified:
    text: str
    report: dict

    def sites(self, call):
        """Those whose callee starts like this, in the order of the report."""
        return [site for site in self.report["sites"] if site["call"].startswith(call)]

    def site(self, call):
        (only,) = self.sites(call)
        return only


@pytest.fixture
def classify(workspace):
    """Runs `proxyc devirt` without an output."""

    def run(jar, *options):
        report = workspace.folder / "sites.json"
        words = ["devirt", "--jdk", workspace.jdk.home, "--report", report, *options]
        if workspace.libraries:
            words += ["-cp", join_paths(workspace.libraries)]
        result = workspace.proxyc.run(*words, jar, cwd=workspace.folder).check()
        return Classified(result.stdout, json.loads(report.read_text()))

    return run


@pytest.fixture
def compile_plugin(workspace):
    """Compiles against the host, into a jar of its own, and gives that jar's name."""

    def run(host, name, *sources):
        workspace.libraries.append(host)
        workspace.compile(*sources, jar=name)
        workspace.libraries.pop()
        return workspace.folder / name

    return run
