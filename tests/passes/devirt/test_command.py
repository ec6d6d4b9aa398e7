"""The table, the report and the refusals of `proxyc devirt`."""

from pathlib import Path

import pytest

from harness import ANALYSES, read_entries, write_jar

pytestmark = pytest.mark.one_jdk

SHAPES = Path(__file__).parent / "programs/Shapes.java"
PETS = """
    public class Main {
      interface Pet { void speak(); }
      static class Cat implements Pet { public void speak() {} }
      static class Dog implements Pet { public void speak() {} }
      static class Dodo implements Pet { public void speak() {} }
      interface Toy { void squeak(); }
      static class Ball implements Toy { public void squeak() {} }
      static class Unmade implements Toy { public void squeak() {} }

      static void unused() { feed(new Dodo()); }
      static void feed(Pet pet) { pet.speak(); }
      static void walk(Pet pet) { pet.speak(); }
      static void play(Toy toy) { toy.squeak(); }

      public static void main(String[] args) {
        feed(new Cat());
        walk(new Dog());
        play(new Ball());
      }
    }
"""


@pytest.mark.parametrize(
    ("options", "polymorphic"),
    [
        (["--analysis", "local"], ["feed", "walk", "play"]),
        (["--analysis", "cha"], ["feed", "walk", "play"]),
        (["--analysis", "rta"], ["feed", "walk"]),
        (["--analysis", "0cfa"], ["feed"]),
        ([], ["feed"]),
        (["--entry", "Main"], []),
    ],
)
def test_each_analysis_leaves_its_own_calls(workspace, classify, options, polymorphic):
    report = classify(workspace.compile(PETS), *options).report

    assert [s["method"] for s in report["sites"] if s["verdict"] == "polymorphic"] == polymorphic
    assert report["summary"]["virtual_sites"] == 3
    assert report["summary"]["polymorphic_sites"] == len(polymorphic)


def test_all_analyses_count_the_same_sites_and_the_table_is_the_reports(workspace, classify):
    jar = workspace.compile(SHAPES)
    left, totals = [], set()
    for analysis in ANALYSES:
        found = classify(jar, "--analysis", analysis)
        for line in found.text.splitlines()[2:]:
            part, *cells = line.split()
            counts = list(found.report["table"][part].values())
            assert list(map(int, cells)) == [*counts, sum(counts)]
            totals.add((part, sum(counts)))
        left.append(found.report["table"]["library"]["polymorphic"])

    assert len(totals) == 2
    assert left == sorted(set(left), reverse=True)


def test_library_sites_are_listed_on_request(workspace, classify):
    report = classify(workspace.compile(PETS), "--entry", "Main", "--library-sites").report

    assert len(report["sites"]) == 3 + sum(report["table"]["library"].values())


def test_a_call_through_a_missing_class_is_not_bound(workspace, classify):
    workspace.libraries.append(workspace.compile("class Base { void m() {} }", jar="base.jar"))
    jar = workspace.compile("class Main extends Base { static void f() { new Main().m(); } }")
    workspace.libraries.clear()
    report = classify(jar).report

    assert [site["verdict"] for site in report["sites"]] == ["polymorphic"]
    assert [message["rule"] for message in report["messages"]] == ["missing-classes"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--analysis", "2cfa"], "2cfa"),
        (["--plugin", "absent.jar"], "absent.jar"),
        (["--load", "broken.jar"], "broken.jar"),
        (["--entry", "Absent"], "no class Absent"),
        (["--flow-sets"], "--report"),
    ],
)
def test_bad_usage_is_refused_and_writes_nothing(workspace, options, words):
    jar = workspace.compile(PETS)
    workspace.write("broken.jar", "not a jar")
    result = workspace.proxyc.run("devirt", *options, jar, "-o", "out.jar", cwd=workspace.folder)

    assert result.status == 2
    assert words in result.stderr
    assert not (workspace.folder / "out.jar").exists()


def test_a_signature_polymorphic_call_may_have_any_operands(workspace, classify):
    """Only the JDK's own package can call this one, so the class is renamed into it."""
    jar = workspace.compile(
        """
        package java.lang.invokx;
        class MethodHandle { static native Object linkToStatic(Object a, Object b, Object c); }
        """,
        """
        package java.lang.invokx;
        class Caller { int f() { return MethodHandle.linkToStatic(this, this, this).hashCode(); } }
        """,
    )
    caller = read_entries(jar)["java/lang/invokx/Caller.class"].replace(b"invokx", b"invoke")
    moved = write_jar(jar, {"java/lang/invoke/Caller.class": caller})

    assert classify(moved).site("java.lang.Object.hashCode")["verdict"] == "polymorphic"
