"""A qualifier of the user's own, with each kind of rule, on a real JVM."""

import pytest

from passes.qualifiers.support import write_spec

pytestmark = pytest.mark.one_jdk

CHECKS = """
    public class Checks {
      public static void check(Object value, String where) { System.out.println("check " + value); }
      public static void mark(Object value, String source) { System.out.println("mark " + value); }
    }
"""


def raw_pspec(workspace, declaration=None, implementation=None, **sections):
    """Declares the qualifier `raw`, whose checks and marks print their values."""
    templates = {"id": "raw", "check": "Checks#check", "mark": "Checks#mark"}
    write_spec(workspace, "raw-checks.json", qualifiers={**templates, **(implementation or {})})
    qualifier = {"id": "raw", "opposite": "cooked", **(declaration or {})}
    sections.setdefault("introduce", {"id": "buy", "call": "Main#buy"})
    sections.setdefault("require", {"id": "eat", "call": "Main#eat", "operands": "args"})
    header = {"extends": "values.json", "ispec": "raw-checks.json", "qualifiers": qualifier}
    return write_spec(workspace, "raw.json", **header, **sections)


def run_with(workspace, pspec, members, *options):
    source = f"""
        public class Main {{
          static String buy(String name) {{ return name; }}
          static void eat(Object food) {{}}
          {members}
        }}"""
    rewrite = workspace.rewrite(workspace.compile(source, CHECKS), *options, pspec=pspec)
    assert "warning" not in rewrite.result.stderr
    return workspace.java(rewrite.output).lines


@pytest.mark.parametrize(
    ("rule", "marked"),
    [
        ({"call": "Main#buy(String)"}, ["called"]),
        ({"call": "Main#buy", "within": "Main#cook"}, []),
        ({"field": "Main#lar*: String"}, ["stored"]),
        ({"parameter": "Main#cook", "operands": "arg1"}, ["second"]),
        ({"parameter": "Main#cook"}, ["first", "second"]),
        ({"allocation": "java.lang.CharSequence+"}, ["made"]),
        ({"annotation": "Main.Fresh"}, ["called", "stored", "first"]),
        ({"annotation": "Main.Fresh", "on": ["field"]}, ["stored"]),
    ],
)
def test_each_kind_of_introduction_marks_just_its_own_values(workspace, rule, marked):
    rules = [{"id": "own", **rule}, {"id": "always", "call": "Main#always"}]
    jar = workspace.compile(
        """
        public class Main {
          @interface Fresh {}
          @Fresh static String larder = "stored";
          @Fresh static String buy(String name) { return name; }
          static String always() { return "always"; }
          static void eat(Object food) {}
          static void cook(@Fresh String first, String second) { eat(first); eat(second); }
          public static void main(String[] args) {
            eat(always());
            eat(buy("called"));
            eat(larder);
            eat(new StringBuilder(args.length > 0 ? "" : "made"));
            cook("first", "second");
          }
        }""",
        CHECKS,
    )
    rewrite = workspace.rewrite(jar, pspec=raw_pspec(workspace, introduce=rules))

    lines = workspace.java(rewrite.output).lines
    assert [line[5:] for line in lines if line.startswith("mark")] == ["always", *marked]
    assert [line[6:] for line in lines if line.startswith("check")] == ["always", *marked]
    assert ("rule 'own' matches nothing" in rewrite.result.stderr) == (marked == [])


@pytest.mark.parametrize(
    ("rule", "checked"),
    [
        ({"operation": "receiver"}, "a"),
        ({"operation": "identity-comparison"}, "b"),
        ({"operation": "element-store"}, "c"),
        ({"field": "Main#plate"}, "d"),
        ({"result": "Main#serve"}, "e"),
        ({"operation": "capture"}, "f"),
        ({"operation": "concatenation"}, "g"),
        ({"operation": "instanceof"}, "h"),
    ],
)
def test_each_kind_of_requirement_checks_just_its_own_values(workspace, rule, checked):
    lines = run_with(
        workspace,
        raw_pspec(workspace, require={"id": "own", **rule}),
        """
        static Object plate;
        static String serve(String food) { return food; }
        public static void main(String[] args) {
          buy("a").length();
          boolean same = buy("b") == (Object) args;
          Object[] tray = {buy("c")};
          plate = buy("d");
          serve(buy("e"));
          String kept = buy("f");
          Runnable later = () -> eat(kept);
          eat(args.length + buy("g"));
          same = (Object) buy("h") instanceof Number;
        }""",
    )
    assert lines == [f"mark {checked}", f"check {checked}"]


TWICE = 'public static void main(String[] args) { String egg = buy("egg"); eat(egg); eat(egg); }'


@pytest.mark.parametrize(
    ("implementation", "options", "checks"),
    [({}, [], 1), ({"flow_sensitive": False}, [], 2), ({}, ["--flow-insensitive"], 2)],
)
def test_the_ispec_says_whether_a_check_is_repeated(workspace, implementation, options, checks):
    lines = run_with(workspace, raw_pspec(workspace, None, implementation), TWICE, *options)
    assert lines == ["mark egg"] + ["check egg"] * checks


def test_guards_sanitisers_and_acceptance_take_checks_away(workspace):
    pspec = raw_pspec(
        workspace,
        guards=[
            {"id": "ripe", "call": "Main#isRipe", "operands": "arg0"},
            {"id": "rotten", "call": "Main#isRotten", "operands": "arg0", "passes_if": False},
        ],
        sanitize=[
            {"id": "boil", "call": "Main#boil"},
            {"id": "wash", "call": "Main#wash", "operands": "arg0"},
        ],
        accept={"id": "brave", "call": "Main#eat", "operands": "arg0", "within": "Main#brave"},
    )
    lines = run_with(
        workspace,
        pspec,
        """
        static boolean isRipe(String food) { return food.length() == 4; }
        static boolean isRotten(String food) { return food.length() == 3; }
        static String boil(String food) { return food; }
        static void wash(String food) {}
        static void brave() { eat(buy("nut")); }
        static void choose(String food) {
          if (isRipe(food)) eat(food);
          else if (!isRotten(food)) eat(food);
          else eat(food);
        }
        public static void main(String[] args) {
          choose(buy("pear")); choose(buy("apple")); choose(buy("fig"));
          eat(boil(buy("egg")));
          String leek = buy("leek");
          wash(leek);
          eat(leek);
          brave();
        }""",
    )
    assert [line for line in lines if line.startswith("check")] == ["check fig"]


def test_a_validated_value_loses_its_mark_at_run_time(workspace):
    guard = {"id": "word", "call": "Main#hasQuote", "operands": "arg0", "passes_if": False}
    pspec = write_spec(workspace, "own.json", extends="taint.json", guards=guard)
    jar = workspace.compile("""
        import dev.proxyc.*;
        public class Main {
          static boolean hasQuote(String text) { return text.contains("'"); }
          static void sink(@Untainted String text) { System.out.println(text); }
          static void handle(@Tainted String text) {
            if (hasQuote(text)) System.out.println("suspect");
            try { sink(text); } catch (TaintException stopped) { System.out.println("stopped"); }
          }
          public static void main(String[] args) { handle("plain"); handle("it's"); }
        }""")
    rewrite = workspace.rewrite(jar, pspec=pspec)
    assert workspace.java(rewrite.output).lines == ["plain", "suspect", "stopped"]


def test_primitives_have_the_qualifier_if_it_is_declared_so(workspace):
    pspec = raw_pspec(
        workspace,
        {"primitives": True},
        introduce={"id": "weigh", "call": "Main#weigh"},
        require={"id": "pay", "call": "Main#pay", "operands": "args"},
        transfer={"id": "sums", "operation": "arithmetic"},
    )
    lines = run_with(
        workspace,
        pspec,
        """
        static long weigh() { return 20; }
        static void pay(double price, int count) {}
        public static void main(String[] args) { pay(weigh() * 0.5, 3); pay(1, 2); }""",
    )
    assert lines == ["check 10.0"]


def test_values_from_outside_are_checked_where_they_come_in(workspace):
    outside = {"id": "outside", "value": "outside"}
    pspec = write_spec(workspace, "strict.json", extends="nonnull.json", introduce=outside)
    jar = workspace.compile("""
        public class Api {
          @interface NonNull {}
          public static int size(@NonNull String text) { return text.length() + inner("a"); }
          private static int inner(@NonNull String text) { return text.length(); }
        }""")
    rewrite = workspace.rewrite(jar, pspec=pspec)
    caller = workspace.write(
        "caller/Main.java",
        """
        public class Main {
          public static void main(String[] args) {
            try { Api.size(null); }
            catch (NullPointerException e) { System.out.println(e.getMessage()); }
          }
        }""",
    )
    callers = workspace.compiler.compile([caller], workspace.folder / "caller.jar", [jar])

    assert rewrite.summary["claims"] == 1
    assert workspace.java(callers, also=[rewrite.output]).lines == [
        "null has reached Api.java:3, where the parameter `text` of Api.size must be non-null"
    ]


def test_a_model_follows_values_through_a_library_container(workspace):
    workspace.libraries.append(
        workspace.compile(
            """
            public class Crate {
              private Object item;
              public void pack(Object item) { this.item = item; }
              public Object unpack() { return item; }
            }""",
            jar="crate.jar",
        )
    )
    members = """
        public static void main(String[] args) {
          Crate full = new Crate(), empty = new Crate();
          full.pack(buy("egg"));
          eat(full.unpack());
          eat(empty.unpack());
        }"""
    methods = [
        {"call": "Crate#pack", "flows": "arg0 -> receiver.item"},
        {"call": "Crate#unpack", "flows": "receiver.item -> result"},
    ]
    assert run_with(workspace, raw_pspec(workspace), members) == []
    modelled = raw_pspec(workspace, models={"id": "crate", "methods": methods})
    assert run_with(workspace, modelled, members) == ["mark egg", "check egg"]


def test_a_qualifier_with_no_check_is_only_reported(workspace):
    jar = workspace.compile(f"""
        public class Main {{
          static String buy(String name) {{ return name; }}
          static void eat(Object food) {{}}
          {TWICE}
        }}""")
    warned = workspace.rewrite(jar, "--ispec", "report.json", pspec=raw_pspec(workspace))
    strict = raw_pspec(workspace, {"severity": "error"})
    failed = workspace.try_rewrite(jar, "--ispec", "report.json", pspec=strict, output="no.jar")

    text = "this may be raw: the parameter `food` of Main.eat must be cooked"
    assert [(m.line, m.text, m.rule) for m in warned.messages if m.level == "warning"] == [
        (4, text, "raw")
    ]
    assert warned.summary["classes_changed"] == warned.summary["claims"] == 0
    assert warned.report["qualifiers"]["raw"] == {
        "introductions": 1,
        "unreached": 0,
        "coercions": 1,
    }
    assert (failed.result.status, failed.output.exists()) == (1, False)


def test_a_sink_that_no_code_can_stand_beside_gets_a_warning(workspace):
    jar = workspace.compile("""
        import dev.proxyc.*;
        public class Main {
          interface Command extends java.io.Serializable { void run(String text) throws Exception; }
          static void run(@Tainted String text) throws Exception {
            Command command = Runtime.getRuntime()::exec;
            command.run(text);
          }
        }""")
    rewrite = workspace.rewrite(jar, pspec="taint.json")
    warnings = [m for m in rewrite.messages if m.level == "warning"]
    assert [(m.line, m.rule) for m in warnings] == [(5, "cannot-check")]


@pytest.mark.parametrize(
    ("sections", "said"),
    [
        (
            {"guards": {"id": "idle", "call": "Main#eat", "operands": "arg0"}},
            "rule 'idle' matches nothing",
        ),
        ({"sanitize": {"id": "idle", "disabled": True}}, "rule 'idle' matches nothing"),
        ({"implementation": {"id": "rare"}}, "says nothing of the qualifier 'raw'"),
        ({"implementation": {"check": "Cheks#check"}}, "the output may call Cheks, which is not"),
    ],
)
def test_a_rule_that_can_do_nothing_is_not_passed_over(workspace, sections, said):
    source = f"""
        public class Main {{
          static String buy(String name) {{ return name; }}
          static void eat(Object food) {{}}
          {TWICE}
        }}"""
    jar = workspace.compile(source, CHECKS)
    assert said in workspace.try_rewrite(jar, pspec=raw_pspec(workspace, **sections)).result.stderr


def test_a_nested_class_may_be_spelled_with_a_dot(workspace):
    nested = """
        public static class Own {
          public static void check(Object value, String where) { System.out.println("own check"); }
        }"""
    pspec = raw_pspec(workspace, None, {"check": "Main.Own#check"})
    assert run_with(workspace, pspec, nested + TWICE) == ["mark egg", "own check"]
