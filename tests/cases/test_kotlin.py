"""The cases in kotlin/, which kotlinc compiles together."""

import re

import pytest

from cases.case import FOLDER
from harness import Workspace, default_jdk, fetch, javac
from harness.paths import join_paths

KOTLIN = "2.4.21"
COMPILER = [
    *(
        f"org.jetbrains.kotlin:kotlin-{part}:{KOTLIN}"
        for part in ("stdlib", "compiler", "script-runtime", "build-tools-api")
    ),
    "org.jetbrains.kotlin:kotlin-reflect:1.6.10",
    "org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:1.8.0",
    "org.jetbrains:annotations:23.0.0",
]
SOURCES = sorted(FOLDER.glob("kotlin/*.kt"))
CASES = [
    f"{source.stem.lower()}.{source.stem}#{name}"
    for source in SOURCES
    for name in re.findall(r"^fun (\w+)\(\)", source.read_text(), re.MULTILINE)
]
RUNNER = """
    public class Main {
      public static void main(String[] cases) throws Exception {
        for (String name : cases) {
          System.out.println(name);
          Class.forName(name.split("#")[0]).getMethod(name.split("#")[1]).invoke(null);
        }
      }
    }
"""


@pytest.fixture(scope="session")
def compiled(proxyc, tmp_path_factory):
    """The cases' jar, and its libraries."""
    workspace = Workspace(tmp_path_factory.mktemp("kotlin"), javac(default_jdk()), proxyc)
    compiler = fetch(*COMPILER)
    workspace.libraries += [compiler[0], workspace.compile(RUNNER, *FOLDER.glob("probe/*.java"))]
    jar = workspace.folder / "cases.jar"
    options = ["-no-stdlib", "-no-reflect", "-cp", join_paths(workspace.class_path), "-d", jar]
    main = "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler"
    workspace.jdk.java(main, *options, *SOURCES, class_path=compiler, timeout=600).check()
    return jar, workspace.libraries


def test_each_case_passes_with_no_early_claim(workspace, compiled):
    jar, workspace.libraries = compiled
    assert len(CASES) > 20
    assert workspace.java(workspace.rewrite(jar).output, "Main", *CASES).lines == CASES


@pytest.mark.one_jdk
def test_null_checks_fail_as_they_did_under_a_proxy_at_every_call(workspace, compiled):
    jar, workspace.libraries = compiled
    cases = [name for name in CASES if "aNull" in name or "nullable" in name]
    stressed = workspace.rewrite(jar, pspec="stress.json").output
    assert (
        workspace.java(stressed, "Main", *cases).lines == workspace.java(jar, "Main", *cases).lines
    )
