"""The programs in frameworks/ get exactly their marked findings."""

import re
from pathlib import Path

import pytest

from cases.case import Case, reported_in
from harness import default_jdk, javac, read_entries, write_jar

CASES = [Case(file) for file in sorted(Path(__file__).with_name("frameworks").glob("*.java"))]

# Some of their findings rest on a library's annotations or signatures.
NEED_LIBRARIES = {"SpringBoot", "SpringProviders"}


@pytest.fixture(scope="module")
def libraries(more_frameworks, javax_frameworks):
    return more_frameworks + javax_frameworks


@pytest.fixture(scope="module")
def classes(tmp_path_factory, libraries):
    """Compiles all programs at once, since starting a compiler costs more than a program does."""
    jar = tmp_path_factory.mktemp("frameworks") / "all.jar"
    return read_entries(javac(default_jdk()).compile([c.source for c in CASES], jar, libraries))


@pytest.mark.one_jdk
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_findings_with_and_without_the_libraries(case, classes, workspace, libraries):
    own = {name: code for name, code in classes.items() if re.split(r"[$.]", name)[0] == case.name}
    jar = write_jar(workspace.folder / "in.jar", own)
    pspec = "jpa.json" if case.name.startswith("Jpa") else "spring.json"
    bare = workspace.check(jar, pspec=pspec)
    workspace.libraries += libraries
    full = workspace.check(jar, pspec=pspec)

    assert reported_in(full.stdout) == case.marked_messages, full.stdout
    if case.name in NEED_LIBRARIES:
        assert reported_in(bare.stdout) < case.marked_messages, bare.stdout
    else:
        assert reported_in(bare.stdout) == case.marked_messages, bare.stdout
