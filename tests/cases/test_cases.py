"""Rewrites or checks every case, as each compiler compiles it."""

from functools import cache

import pytest

from cases.case import compile_cases, find_cases, reported_in
from harness import write_jar

pytestmark = pytest.mark.every_compiler

DIAGNOSTICS = [case for case in find_cases() if case.group == "diagnostics"]
CHECKED = [case for case in find_cases() if case.group == "check"]
PROGRAMS = [case for case in find_cases() if case.group not in ("check", "diagnostics")]


def case_id(case):
    return f"{case.group}/{case.name}"


@pytest.fixture(scope="session")
def compiled_by(proxyc, tmp_path_factory):
    @cache
    def compile_once(compiler):
        return compile_cases(compiler, proxyc.runtime, tmp_path_factory.mktemp(compiler.name))

    return compile_once


@pytest.fixture
def compiled(compiled_by, workspace):
    return compiled_by(workspace.compiler)


@pytest.fixture
def original(case, compiled, workspace):
    workspace.libraries.append(compiled.probe)
    return write_jar(workspace.folder / "in.jar", compiled.classes[case.name])


@pytest.fixture
def plugin(case, compiled, workspace):
    classes = compiled.classes.get(f"{case.name}Plugin", {})
    return write_jar(workspace.folder / "plugin.jar", classes)


@pytest.mark.parametrize("case", PROGRAMS, ids=case_id)
def test_program(case, original, plugin, workspace):
    rewrite = workspace.rewrite(original)
    after = workspace.java(rewrite.output, case.name, also=[plugin])
    serial = workspace.java(original, case.name, also=[plugin]).lines if case.observes else []

    assert after.lines == [line for line in serial if line.startswith("observed: ")]
    assert "Exception in thread" not in after.stderr
    if case.marked_claims is not None:
        assert rewrite.summary["claims"] == case.marked_claims


@pytest.mark.parametrize("case", DIAGNOSTICS, ids=case_id)
def test_messages(case, original, workspace):
    rewrite = workspace.try_rewrite(original)
    reported = {(m.line, m.level, m.rule) for m in rewrite.messages if m.level != "note"}
    fails = any(level == "error" for _, level, _ in case.marked_messages)

    assert reported == case.marked_messages, rewrite.result.stderr
    assert rewrite.result.status == (1 if fails else 0), rewrite.result.stderr
    assert rewrite.output.exists() != fails


@pytest.mark.parametrize("case", CHECKED, ids=case_id)
def test_findings(case, original, workspace):
    result = workspace.check(original)

    assert reported_in(result.stdout) == case.marked_messages, result.stdout
    assert result.status == (1 if case.marked_messages else 0), result.stderr
