"""Programs that release 0.1.0 rewrote still run, and copies of its built-in specs still open.

Together the programs call every method of that release's dev.proxyc.runtime, which `remake` checks.
A failure here is a fault of the present code: the stored files never change.
"""

import pytest

from compat.release import programs
from e2e.support import write_folder
from harness import ROOT, read_entries

RELEASE = ROOT / "tests/compat/0.1.0"
CHECK_POLICIES = ["jpa.json", "spring.json", "spring-jpa.json", "transparency.json"]

each_program = pytest.mark.parametrize("program", programs(RELEASE), ids=lambda p: p.folder.name)


@pytest.fixture
def specs(workspace):
    """As a user has them who has saved `proxyc specs NAME`: one extends the copy of another."""
    stored = read_entries(RELEASE / "specs.zip")
    return write_folder(workspace.folder, {n.split("/")[1]: text for n, text in stored.items()})


@each_program
def test_it_prints_on_this_runtime_what_it_printed_on_its_own(workspace, program):
    workspace.libraries.append(program.library)
    result = workspace.java(program.jar, program.main)

    assert (result.stdout, result.stderr) == (program.output.read_text(), "")


@each_program
@pytest.mark.one_jdk
def test_it_is_left_alone(workspace, program):
    workspace.libraries.append(program.library)
    again = workspace.rewrite(program.jar, pspec=program.pspec).output

    assert again.read_bytes() == program.jar.read_bytes()


@each_program
@pytest.mark.one_jdk
def test_its_specs_still_rewrite_it(workspace, specs, program):
    workspace.libraries.append(program.library)
    write_folder(specs, {spec.name: spec.read_bytes() for spec in program.folder.glob("*.json")})
    rewrite = workspace.rewrite(program.compile(workspace), pspec=specs / "pspec.json")
    lines = workspace.java(rewrite.output, program.main).lines

    # A later release may claim earlier.
    assert set(lines) >= set(program.output.read_text().splitlines())


@pytest.mark.one_jdk
def test_the_other_built_in_specs_open(workspace, specs):
    jar = RELEASE / "library.jar"
    for ispec in ("completed.json", "inline.json"):
        workspace.rewrite(jar, "--ispec", specs / ispec, pspec=specs / "stress.json")
    workspace.rewrite(jar, "--ispec", specs / "report.json", pspec=specs / "stack.json")
    for policy in CHECK_POLICIES:
        workspace.check(jar, pspec=specs / policy).check()
