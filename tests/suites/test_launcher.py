"""The comparison must notice every way in which a test can go wrong after rewriting."""

import pytest

from harness import default_jdk, fetch, javac
from suites.differences import Difference, KnownDifference, compare
from suites.launcher import Launcher
from suites.project import Project

TESTS = """
import org.junit.jupiter.api.Test;

class FirstTest {
  @Test void callsLibrary() { Library.call(); }
  @Test void leftOut() { throw new AssertionError(); }
}

class SecondTest {
  @Test void standsAlone() {}
}
"""
CLASSES = ["FirstTest", "SecondTest"]


def compile_text(folder, name, text, class_path=()):
    source = folder / f"{name}.java"
    source.write_text(text)
    return javac(default_jdk()).compile([source], folder / f"{name}.jar", class_path)


def compile_library(folder, body):
    return compile_text(folder, "Library", f"class Library {{ static void call() {{ {body} }} }}")


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    junit = fetch("junit-console")
    library = compile_library(folder, "")
    tests = compile_text(folder, "Tests", TESTS, [library, *junit])
    return Project("sample", library, [tests], junit, CLASSES, [], {"*/leftOut()": "It fails."})


@pytest.fixture(scope="module")
def before(project, tmp_path_factory):
    launcher = Launcher(project, default_jdk(), timeout=120)
    return launcher.run_original(CLASSES, tmp_path_factory.mktemp("before"))


def run_with_library(project, folder, body, timeout=120):
    jars = [compile_library(folder, body), *project.tests]
    return Launcher(project, default_jdk(), timeout).run(jars, CLASSES, folder / "run")


def test_records_each_test_that_is_not_left_out(before):
    assert before.tests == {
        "FirstTest/callsLibrary()": "passed",
        "SecondTest/standsAlone()": "passed",
    }


def test_a_new_failure_is_a_difference(project, before, tmp_path):
    after = run_with_library(project, tmp_path, 'throw new VerifyError("two\\nlines");')

    assert compare(before, after) == [
        Difference(
            "FirstTest/callsLibrary()", "passed", "failed with java.lang.VerifyError", "two lines"
        )
    ]


def test_an_exit_costs_only_its_own_class(project, before, tmp_path):
    after = run_with_library(project, tmp_path, "System.exit(0);")

    assert {(d.test, d.after) for d in compare(before, after)} == {
        ("FirstTest", "cut short"),
        ("FirstTest/callsLibrary()", "not run"),
    }


def test_an_endless_loop_is_stopped(project, tmp_path):
    after = run_with_library(project, tmp_path, "while (true) {}", timeout=2)

    assert "FirstTest" in after.cut_short
    assert "stopped with java.util.concurrent.TimeoutException" in after.tests.values()


def test_a_known_difference_covers_only_its_tests_and_modes():
    known = KnownDifference("*.CountTest/count[1]*", "Counts members.", modes=["inside"])

    def difference(test):
        return Difference(test, "passed", "failed", "")

    assert known.covers(difference("a.CountTest/count[1](int)"), "inside")
    assert not known.covers(difference("a.CountTest/count[1](int)"), "outside")
    assert not known.covers(difference("a.CountTest/count1(int)"), "inside")
