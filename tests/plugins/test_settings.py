"""What both plugins can be told, and what they say when something is missing."""

import json
import re
import shutil

import pytest

from harness import default_jdk, find_proxyc, run
from plugins.probes import CLAIMED_EARLY, FLOWED, MARKED, SERIAL, SOURCE, add_probes, trace


def write_rule(project, method):
    """Makes each call of the method a suspension, through a spec that extends another."""
    rule = {"id": "probe", "kind": "lazy", "call": f"probe.Source#{method}(..)"}
    project.write("../specs/policy.json", '{"version": 1, "extends": ["rules.json"]}')
    project.write(
        "../specs/rules.json",
        json.dumps({"version": 1, "extends": ["async.json"], "introduce": [rule]}),
    )


def test_a_change_to_an_extended_spec_is_followed(project):
    add_probes(project)
    project.edit(SOURCE, MARKED, "fetch()")
    project.configure(specs=["async.json", "specs/policy.json"])
    write_rule(project, "other")
    assert "rule 'probe' matches nothing" in project.package().check().stdout
    assert trace(project) == SERIAL

    write_rule(project, "fetch")
    project.package().check()

    assert trace(project) == FLOWED


def test_classes_that_are_left_out_stay_as_compiled_with_their_nested_ones(project):
    add_probes(project)
    project.write_class("Outer", "class Outer { class In { Object x = Lazy.invoke(toString()); } }")
    project.configure(includes=["probe/**"], excludes=["probe.S?nk", "**/Outer.class", "prob.*"])

    build = project.package().check()

    changed = project.packed_classes().items() - project.compiled_afresh().items()
    assert dict(changed).keys() == {"probe/Source.class", "probe/Source$proxyc.class"}
    assert trace(project) == CLAIMED_EARLY
    assert re.findall(r"the pattern '(.*)' matches no", build.stdout) == ["prob.*"]


def test_entry_points_and_an_ispec_reach_proxyc(project):
    add_probes(project)
    project.configure(specs=["stress.json"], ispec="inline.json", entryPoints=["probe.Source"])

    project.package().check()

    options = ("--entry", "probe.Source", "--ispec", "inline.json")
    assert project.packed_classes() == project.rewritten_afresh(*options, pspec="stress.json")


def test_werror_makes_a_hazard_fail_the_build(project):
    add_probes(project)
    project.write_class(
        "Check",
        "class Check { void run(Readable r) throws Exception {"
        " dev.proxyc.Async.invoke(r.read(null)); } }",
    )
    assert "[may-go-unclaimed]" in project.package().check().stdout

    project.configure(werror=True)
    build = project.package()

    assert build.status != 0
    assert "[may-go-unclaimed]" in build.stdout + build.stderr


def test_a_module_runs_on_the_module_path(project, tool_name):
    add_probes(project)
    project.write("src/main/java/module-info.java", "module probes { requires dev.proxyc; }")
    if tool_name == "installed_gradle":
        project.append("""
            // Gradle knows of modules only from 6.4 on.
            compileJava.doFirst { options.compilerArgs += ['--module-path', classpath.asPath] }
        """)

    build = project.package().check()

    assert "requires dev.proxyc" not in build.stdout
    modules = f"{project.library / project.jar}:{find_proxyc().runtime}"
    assert run_module(modules, "probes/probe.Source") == FLOWED


def run_module(module_path, main):
    return run(default_jdk().tool("java"), "-p", module_path, "-m", main).check().lines


def test_a_missing_runtime_is_an_error_and_not_a_broken_jar(project):
    for source in project.library.rglob("*.java"):
        source.unlink()
    project.write_class("Plain", "class Plain { Object x = toString(); }")
    project.configure(specs=["stress.json"])
    project.drop_runtime()

    failed = project.package()

    assert failed.status == 1
    assert "Add the dependency dev.proxyc:proxyc-runtime:" in failed.stdout


@pytest.fixture
def hidden_executable(repository, tmp_path):
    (artifact,) = repository.glob("dev/proxyc/proxyc/*/*.exe")
    moved = tmp_path / "my proxyc"
    shutil.move(artifact, moved)
    moved.chmod(0o644)
    yield moved
    shutil.move(moved, artifact)


def test_a_platform_without_an_executable_is_told_how_to_name_one(project, hidden_executable):
    project.package(f"proxyc.executable={hidden_executable}").check()
    assert project.packed_classes() == project.rewritten_afresh()

    project.options.append("--offline")
    failed = project.package()

    assert failed.status == 1
    assert re.search(r"no proxyc executable for \w+-\w+.*proxyc.executable=PATH", failed.stdout)
