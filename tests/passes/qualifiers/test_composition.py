"""Several specs in one run."""

import json
import re

import pytest

from harness import differing_entries
from passes.qualifiers.support import write_spec

pytestmark = pytest.mark.one_jdk

PROGRAM = """
    import dev.proxyc.*;
    import java.util.*; import static java.lang.System.out;
    public class Main {
      @Tainted static String read(String name) { out.println("read " + name); return name + "'"; }
      static String query(@Untainted String text) { out.println("query " + text); return text; }
      static String find(boolean isThere) { return isThere ? "found" : null; }
      static void attempt(Runnable action) {
        try {
          action.run();
        } catch (TaintException | NullPointerException stopped) {
          System.out.println(stopped.getMessage().split(" ")[0] + " stopped");
        }
      }
      public static void main(String[] args) {
        List<String> texts = new ArrayList<>();
        texts.add(Lazy.invoke(find(true)));
        texts.add(Lazy.invoke(read("a")));
        System.out.println("stored");
        attempt(() -> query(texts.get(0)));
        attempt(() -> query("x" + texts.get(1)));

        String answer = Lazy.invoke(query(Lazy.invoke(read("b")).trim()));
        System.out.println("deferred");
        attempt(() -> answer.length());

        String future = Async.invoke(read("c"));
        attempt(() -> query(future));
        String missing = Lazy.invoke(find(false));
        attempt(() -> missing.length());
      }
    }
"""
OUTPUT = ["stored", "query found", "read a", "tainted stopped"]
OUTPUT += ["read b", "deferred", "tainted stopped", "read c", "tainted stopped", "null stopped"]


@pytest.mark.every_compiler
def test_futures_taint_and_null_checks_work_together(workspace):
    jar = workspace.compile(PROGRAM)
    all_three = write_spec(workspace, "all.json", extends=["async", "taint", "nonnull"])

    repeated = workspace.rewrite(jar, "--pspec", "taint", "--pspec", "nonnull", pspec="async")
    extended = workspace.rewrite(jar, pspec=all_three, output="extended.jar")

    assert workspace.java(repeated.output).lines == OUTPUT
    assert differing_entries(repeated.output, extended.output) == []


def test_checks_are_right_under_a_proxy_at_every_call(workspace):
    unmarked = re.sub(r"String answer = .*", 'String answer = "";', PROGRAM)
    jar = workspace.compile(re.sub(r"(Lazy|Async)\.invoke", "", unmarked))
    plain = workspace.rewrite(jar, "--pspec", "nonnull", pspec="taint")
    expected = workspace.java(plain.output).lines
    assert expected.count("tainted stopped") == 2

    for ispec in ("completed", "inline"):
        ispecs = [
            word for name in (ispec, "taint-checks", "null-checks") for word in ("--ispec", name)
        ]
        pspecs = ["--pspec", "taint", "--pspec", "nonnull"]
        stressed = workspace.rewrite(jar, *pspecs, *ispecs, pspec="stress", output="stressed.jar")
        assert workspace.java(stressed.output).lines == expected


def test_an_output_is_left_as_it_is_with_a_warning(workspace):
    once = workspace.rewrite(workspace.compile(PROGRAM), pspec="taint")
    twice = workspace.rewrite(once.output, pspec="taint", output="twice.jar")

    assert once.output.read_bytes() == twice.output.read_bytes()
    assert "[already-rewritten]" in twice.result.stderr


def test_rival_overrides_are_an_error_until_a_spec_settles_them(workspace):
    jar = workspace.compile(PROGRAM)
    left = write_spec(
        workspace,
        "left.json",
        extends="taint",
        require={"id": "taint-annotated-sink", "disabled": True},
    )
    right = write_spec(
        workspace,
        "right.json",
        extends="taint",
        require={"id": "taint-annotated-sink", "annotation": "Sink"},
    )
    sink = {"id": "taint-annotated-sink", "call": "Main#query", "operands": "arg0"}
    both = write_spec(workspace, "both.json", extends=["left.json", "right.json"], require=sink)

    refused = workspace.try_rewrite(jar, "--pspec", right, pspec=left)

    assert refused.result.status == 2
    assert "left.json:1:" in refused.result.stderr
    assert "right.json:1:" in refused.result.stderr
    assert workspace.rewrite(jar, pspec=both).summary["claims"] > 0
    assert workspace.rewrite(jar, "--pspec", "taint", pspec=left).summary["claims"] == 0


def test_a_rule_must_name_its_qualifier_where_there_are_several(workspace):
    rule = {"id": "log", "call": "Main#query", "operands": "arg0"}
    pspec = write_spec(workspace, "own.json", extends=["async", "taint"], require=rule)
    refused = workspace.try_rewrite(workspace.compile(PROGRAM), pspec=pspec)
    assert '"qualifier" it is about: "proxy" or "tainted"' in refused.result.stderr


def test_check_reports_proxies_and_qualifiers_in_one_run(workspace):
    jar = workspace.compile("""
        import dev.proxyc.*;
        public class Main {
          static void sink(@Untainted String text) {}
          static void handle(@Tainted String text) { sink(text); }
          @AllowProxy("for admins") static void raw(@Tainted String text) { sink(text); }
          static Class<?> kind() {
            Class<?>[] types = {Runnable.class};
            var proxy = java.lang.reflect.Proxy.newProxyInstance(null, types, (p, m, a) -> null);
            return proxy.getClass();
          }
        }""")
    both = ["--pspec", "taint.json", "--severity", "tainted=error"]

    sarif = json.loads(workspace.check(jar, *both, "--format", "sarif").stdout)["runs"][0]
    workspace.check(jar, *both, "--write-baseline", "baseline.json").check()

    rules = sarif["tool"]["driver"]["rules"]
    assert [(rules[r["ruleIndex"]]["id"], r["level"]) for r in sarif["results"]] == [
        ("tainted", "error"),
        ("get-class", "warning"),
    ]
    assert workspace.check(jar, *both, "--baseline", "baseline.json").status == 0
    assert "this policy is for rewriting" in workspace.check(jar, pspec="async.json").stderr


def test_explain_and_dump_show_checks_beside_claims(workspace):
    jar = workspace.compile(PROGRAM)
    pspecs = ["--pspec", "async", "--pspec", "taint"]

    explained = workspace.proxyc.run("explain", *pspecs, jar, "Main.java:27").check().stdout
    dumped = workspace.proxyc.run("dump", *pspecs, jar, "Main.main").check().stdout

    assert "checked because the parameter `text` of Main.query must be untainted" in explained
    assert "Main.java:26: it starts as the result of Main.read" in explained
    assert "claimed because the check of another qualifier needs its result" in explained
    assert "// introduce tainted (taint-annotated-source)" in dumped
