"""The examples of "Type-Safe Optimisation of Plugin Architectures", made to print what they run."""

import re

import pytest

from harness import ANALYSES

pytestmark = pytest.mark.one_jdk

FIGURE_1 = """
    public class Main {
      static Main main;

      public static void main(String[] args) throws Exception {
        main = new Main();
        for (String name : args) {
          ((Runnable) Class.forName(name).getConstructor().newInstance()).run();
        }
        main.m(new B1());
      }

      void m(A a) { a.n(); }

      abstract static class A { abstract void n(); }
      static class B1 extends A { void n() { System.out.println("B1"); } }
      static class B2 extends A { void n() { System.out.println("B2"); } }
    }
"""
PLUGIN = """
    public class Plugin implements Runnable {
      public void run() { new Main().m(new Main.B2()); }
    }
"""
USURPER = """
    public class Usurper extends Main implements Runnable {
      public void run() { Main.main = this; }
      void m(A a) { System.out.println("usurped"); }
    }
"""

CLASSES = """
    class B { B m() { return this; } }
    class C extends B { C f; B m() { return this.f; } }
"""
SNIPPET_1 = """
    public class Main {
      static B x;

      public static void main(String[] args) {
        x = new C();
        x = x.m();
        x = ((B) new C()).m();
        System.out.println(x == null);
      }
    }
"""
SNIPPET_2 = """
    public class Main {
      static B y;

      public static void main(String[] args) throws Exception {
        for (String name : args) {
          if (name.equals("new")) {
            y = new C();
          } else {
            y = (B) Class.forName(name).getConstructor().newInstance();
          }
          y = y.m();
          System.out.println(y == null ? "null" : y.getClass().getName());
        }
      }
    }
"""
D = "public class D extends B {}"


@pytest.fixture
def figure_1(workspace, compile_plugin):
    host = workspace.compile(FIGURE_1)
    compile_plugin(host, "plugin.jar", PLUGIN)
    compile_plugin(host, "usurper.jar", USURPER)
    return host


def in_main(sites):
    (only,) = (site for site in sites if site["class"] == "Main")
    return only


@pytest.mark.parametrize("analysis", ["tsmi", "0cfa"])
@pytest.mark.parametrize("entry", [[], ["--entry", "Main"]])
def test_figure_1_with_its_plugin_known(classify, figure_1, analysis, entry):
    found = classify(figure_1, "--analysis", analysis, "--plugin", "plugin.jar", *entry)

    m, run, n = in_main(found.sites("Main.m")), found.site("java.lang.Run"), found.site("Main$A.n")
    assert (m["verdict"], m["target"]) == ("unknown-code", "Main.m(LMain$A;)V")
    assert (run["verdict"], run["target"]) == ("unknown-code", "Plugin.run()V")
    assert (n["verdict"], n["target"]) == ("known-plugin", "Main$B1.n()V")
    assert n["invalidated_by"] == {
        "plugin": "plugin.jar",
        "class": "Main$B2",
        "made_in": "Plugin.run()V",
    }
    assert found.report["summary"]["polymorphic_sites"] == 1
    assert "Main.java:12: note: plugin.jar invalidates the call of Main$A.n" in found.text


def test_figure_1_alone_has_one_target_for_n_and_none_for_run(classify, figure_1):
    found = classify(figure_1)

    assert found.site("Main$A.n")["target"] == "Main$B1.n()V"
    assert found.site("java.lang.Runnable.run")["targets"] == 0


def test_cha_binds_m_but_not_n(classify, figure_1):
    found = classify(figure_1, "--analysis", "cha", "--plugin", "plugin.jar")

    assert in_main(found.sites("Main.m"))["verdict"] == "unknown-code"
    assert found.site("Main$A.n")["verdict"] == "polymorphic"


def test_the_local_analysis_binds_only_a_call_on_a_new_object(classify, figure_1):
    found = classify(figure_1, "--analysis", "local", "--plugin", "plugin.jar")

    verdicts = {site["class"]: site["verdict"] for site in found.sites("Main.m")}
    assert verdicts == {"Main": "polymorphic", "Plugin": "valid"}


def test_patch_set_of_a_plugin_that_replaces_main(classify, figure_1):
    found = classify(figure_1, "--plugin", "plugin.jar", "--load", "usurper.jar")

    patched = {
        (site["call"].partition("(")[0], site["invalidated_by"]["class"])
        for site in found.report["patch_set"]
        if site["part"] == "application"
    }
    assert patched == {("Main.m", "Usurper"), ("java.lang.Runnable.run", "Usurper")}
    assert "Patch set: 2 sites in the application" in found.text
    assert found.text.count("[patch]") == 2


@pytest.mark.parametrize("analysis", ANALYSES[1:])
def test_bound_figure_1_runs_right_under_plugins_that_it_never_saw(workspace, figure_1, analysis):
    bound = workspace.bind(figure_1, "--analysis", analysis)
    plugins = [workspace.folder / "plugin.jar", workspace.folder / "usurper.jar"]

    assert bound.summary["bound_sites"] == (1 if analysis == "cha" else 2)
    assert workspace.java(bound.output).lines == ["B1"]
    assert workspace.java(bound.output, "Main", "Plugin", also=plugins).lines == ["B2", "B1"]
    assert workspace.java(bound.output, "Main", "Usurper", also=plugins).lines == ["usurped"]


def test_a_call_that_a_known_plugin_invalidates_is_not_bound(workspace, figure_1):
    bound = workspace.bind(figure_1, "--plugin", workspace.folder / "plugin.jar")

    bindings = {site["call"]: site.get("binding") for site in bound.report["sites"][::-1]}
    assert bindings["Main$A.n()V"] is None
    assert bindings["Main.m(LMain$A;)V"] == "direct"


def test_cha_inlines_no_call_of_the_snippets(workspace, classify):
    for snippet, count in [(SNIPPET_1, 2), (SNIPPET_2, 1)]:
        found = classify(workspace.compile(snippet, CLASSES), "--analysis", "cha")

        assert [site["targets"] for site in found.sites("B.m")] == [2] * count


def test_snippet_1_is_inlined_to_field_reads(workspace):
    bound = workspace.bind(workspace.compile(SNIPPET_1, CLASSES))

    calls = [site for site in bound.report["sites"] if site["call"].startswith("B.m")]
    assert [(site["target"], site["binding"]) for site in calls] == [("C.m()LB;", "inlined")] * 2
    assert workspace.java(bound.output).lines == ["true"]


def dump(workspace, jar, *options):
    words = ["dump", "--analysis", "tsmi", *options, jar, "Main.main"]
    return workspace.proxyc.run(*words).check().stdout


def pair_of(listing, instruction):
    return re.search(rf"v\d+: (\(.*\)) = {instruction}", listing)[1]


def test_snippet_2_has_the_types_of_the_paper(workspace, compile_plugin):
    host = workspace.compile(SNIPPET_2, CLASSES)
    before = dump(workspace, host)
    after = dump(workspace, host, "--plugin", compile_plugin(host, "d.jar", D))

    assert pair_of(before, r"invokevirtual \S+newInstance") == "(java.lang.Object, Null)"
    assert pair_of(before, "checkcast") == "(B, Null)"
    assert pair_of(before, "getstatic Main.y") == "(B, C)"
    assert "// bound to C.m" in before
    assert pair_of(after, "checkcast") == "(B, D)"
    assert pair_of(after, "getstatic Main.y") == "(B, B)"
    assert "// bound to C.m" not in after
    assert "ill-typed" not in before + after


def test_snippet_2_is_patched_when_d_is_loaded(workspace, compile_plugin):
    host = workspace.compile(SNIPPET_2, CLASSES)
    d = compile_plugin(host, "d.jar", D)
    bound = workspace.bind(host, "--load", d)

    (patched,) = (site for site in bound.report["patch_set"] if site["part"] == "application")
    assert (patched["binding"], patched["invalidated_by"]["class"]) == ("inlined", "D")
    run = workspace.java(bound.output, "Main", "new", "D", "new", also=[d])
    assert run.lines == ["null", "D", "null"]


OVERRIDES = """
    public class Main {
      interface Shape { void draw(); }
      static class Dot implements Shape { public void draw() {} }
      static class Box implements Shape { public void draw() {} }
      interface Maker { Shape make(); }
      static class Dots implements Maker { public Shape make() { return new Dot(); } }
      static class Boxes implements Maker { public Shape make() { return new Box(); } }

      public static void main(String[] args) {
        Maker dots = new Dots();
        Maker boxes = new Boxes();
        dots.make().draw();
        boxes.make().draw();
      }
    }
"""


def test_only_tsmi_pays_for_overriding_and_only_tsmi_is_well_typed(workspace, classify):
    jar = workspace.compile(OVERRIDES)

    for analysis, targets, is_ill_typed in [("tsmi", 2, False), ("0cfa", 1, True)]:
        sites = classify(jar, "--analysis", analysis).sites("Main$Shape.draw")
        listing = workspace.proxyc.run("dump", "--analysis", analysis, jar).check().stdout
        assert [site["targets"] for site in sites] == [targets] * 2
        assert ("ill-typed: at offset 0, rule (19)" in listing) == is_ill_typed
