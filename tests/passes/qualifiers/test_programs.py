"""The built-in plain qualifiers, on the programs in the folders named after their pspecs.

A line that ends in `// RULE` must be a finding of that rule, and no other may be. Each program's
`main` then shows, on the rewritten classes, which checks fail and which let a value through.
"""

import json
import re
from pathlib import Path

import pytest

HERE = Path(__file__).parent
PROGRAMS = sorted(path for path in HERE.glob("*/*.java") if "void main(" in path.read_text())
MARK = re.compile(r"// ([a-z-]+)$")

pytestmark = pytest.mark.parametrize("program", PROGRAMS, ids=lambda p: f"{p.parent.name}-{p.stem}")


def marked_lines(program):
    lines = enumerate(program.read_text().splitlines(), start=1)
    return {(number, mark[1]) for number, line in lines if (mark := MARK.search(line))}


def in_program(entries, program):
    return [entry for entry in entries if entry["file"] == program.name]


@pytest.mark.every_compiler
def test_findings_and_checks_fall_on_the_marked_lines(workspace, program):
    pspec = program.parent.name
    jar = workspace.compile(program, *set(program.parent.glob("*.java")) - set(PROGRAMS))

    findings = json.loads(workspace.check(jar, "--format", "json", pspec=pspec).stdout)["findings"]
    rewrite = workspace.rewrite(jar, pspec=pspec)

    assert {(f["line"], f["rule"]) for f in in_program(findings, program)} == marked_lines(program)
    labels = in_program(rewrite.report["claims"] + rewrite.report["coercions"], program)
    assert sorted((label["line"], label["qualifier"]) for label in labels) == sorted(
        mark for mark in marked_lines(program) if not mark[1].endswith("-unreached")
    )
    assert workspace.java(rewrite.output, program.stem).stdout == ""
