"""Policies of the user's own, libraries, entry points, and input that is refused."""

import json

import pytest

from cases.case import reported_in
from harness import all_jdks, fetch, javac

pytestmark = pytest.mark.one_jdk

SHOP = """
    public class Shop {
      interface Stock {}
      static class Shelf implements Stock {}
      static Stock stock() { return new Shelf(); }
      static Stock plain(Stock stock) { return stock; }
      static boolean wrapped(Object stock) { return stock.toString().isEmpty(); }
      static void register(Object stock) {}
      static Object cast() { return (Shelf) stock(); }
      static Object unwrapped() { return (Shelf) plain(stock()); }
      static Object guarded() { Stock s = stock(); return wrapped(s) ? null : (Shelf) s; }
      static void registered() { register(stock()); }
    }
"""
STOCK = {"id": "stock", "kind": "interface", "call": "Shop#stock()"}


def policy(workspace, **sections):
    spec = {"version": 1, "extends": ["transparency.json"], **sections}
    return workspace.write("mine.json", json.dumps(spec))


def lines(result):
    return sorted(line for line, _, _ in reported_in(result.stdout))


def test_any_method_can_be_named_as_a_source(workspace):
    jar = workspace.compile(SHOP)
    guard = {"id": "g", "call": "Shop#wrapped", "operands": "arg0"}
    sink = {"id": "r", "rule": "identity-hash", "call": "Shop#register", "operands": "arg0"}
    tuned = {
        "unwrap": {"id": "u", "call": "Shop#plain"},
        "guards": {**guard, "type": "java.lang.reflect.Proxy"},
        "require": sink,
        "allow": {"id": "a", "within": "Shop#cast()"},
    }

    assert lines(workspace.check(jar)) == []
    assert lines(workspace.check(jar, pspec=policy(workspace, introduce=STOCK))) == [8, 9, 10]
    assert lines(workspace.check(jar, pspec=policy(workspace, introduce=STOCK, **tuned))) == [11]


def test_a_source_that_matches_nothing_is_pointed_out(workspace):
    misspelt = policy(workspace, introduce={**STOCK, "call": "Shop#stok()"})
    result = workspace.check(workspace.compile(SHOP), pspec=misspelt)

    assert "rule 'stock' matches nothing [unmatched-rule]" in result.stderr


def test_library_bodies_are_followed_and_not_reported(workspace):
    library = """
        public class Lib {
          private Object kept;
          public static Object make() {
            return java.lang.reflect.Proxy.newProxyInstance(null, new Class<?>[0], (p, m, a) -> p);
          }
          public void keep(Object value) { kept = value; value.getClass().getName(); }
          public Object kept() { return kept; }
          public native Object swap(Object value);
        }
    """
    workspace.libraries.append(workspace.compile(library, jar="lib.jar"))
    jar = workspace.compile("""
        public class Main {
          static void run() {
            Lib held = new Lib(), clean = new Lib();
            held.keep(Lib.make());
            clean.keep("plain");
            synchronized (held.kept()) {}
            synchronized (clean.kept()) {}
            synchronized (clean.swap(Lib.make())) {}
          }
        }
    """)
    model = {"id": "lib", "methods": {"call": "Lib#swap", "flows": "arg0 -> result"}}

    assert lines(workspace.check(jar)) == [6]
    assert lines(workspace.check(jar, pspec=policy(workspace, models=model))) == [6, 8]


def test_entry_leaves_out_what_it_does_not_reach(workspace, program):
    idle = "public class Idle { public static void main(String[] args) {} }"
    jar = workspace.compile(program, idle)

    assert lines(workspace.check(jar, "--entry", "app.Main")) == [11]
    assert lines(workspace.check(jar, "--entry", "Idle")) == []


def test_a_pattern_switch_is_one_type_test(workspace):
    jdks = [jdk for jdk in all_jdks() if jdk.feature >= 21]
    if not jdks:
        pytest.skip("it needs Java 21")
    workspace.compiler = javac(jdks[0])
    jar = workspace.compile(
        SHOP.replace("(Shelf) stock();", "switch (stock()) { case Shelf s -> s; default -> 0; };")
    )
    reported = reported_in(workspace.check(jar, pspec=policy(workspace, introduce=STOCK)).stdout)

    assert [rule for line, _, rule in reported if line == 8] == ["instanceof"]


def test_a_busy_helper_and_a_busy_factory_keep_their_callers_apart(workspace):
    count = 200
    clean = "static Object clean{0}() {{ return (Real) new Box<>(new Real()).get(); }}"
    typed = "interface I{0} {{}} static Object typed{0}() {{ return wrap(I{0}.class); }}"
    jar = workspace.compile(f"""
        public class Main {{
          static class Real implements Runnable, I0 {{ public void run() {{}} }}
          static Object bug() {{ return (Real) new Box<>(wrap(Runnable.class)).get(); }}
          {" ".join(clean.format(n) + typed.format(n) for n in range(count))}
          static Object last() {{ return (I0) wrap(Runnable.class); }}
          record Box<T>(T get) {{}}
          static Object wrap(Class<?> type) {{
            return java.lang.reflect.Proxy.newProxyInstance(null, new Class<?>[] {{type}}, null);
          }}
        }}
    """)

    assert lines(workspace.check(jar)) == [3, 5]


def test_a_generic_library_method_needs_no_written_model(workspace):
    library = """
        public class Lib {
          public static native <A, B> B second(A first, java.util.function.Supplier<B> second);
        }
    """
    workspace.libraries.append(workspace.compile(library, jar="lib.jar"))
    jar = workspace.compile("""
        public class Main {
          static Runnable stock() { return null; }
          static void run() {
            synchronized (Lib.second("", () -> stock())) {}
            synchronized (Lib.second(stock(), () -> "")) {}
          }
        }
    """)
    source = {**STOCK, "call": "Main#stock()"}
    model = {"id": "lib", "methods": {"call": "Lib#*", "generic": True}}

    assert lines(workspace.check(jar, pspec=policy(workspace, introduce=source))) == []
    assert lines(workspace.check(jar, pspec=policy(workspace, introduce=source, models=model))) == [
        4
    ]


def model_with(flow):
    return {"models": {"id": "m", "methods": {"call": "A#b", "flows": flow}}}


def test_bad_input_is_refused_with_its_cause(workspace, program):
    jar = workspace.compile(program)
    workspace.write("text.json", "[1,")
    workspace.write("newer.json", '{"version": 2, "findings": []}')
    workspace.write("shapeless.json", '{"version": 1, "findings": 3}')
    bad_options = [
        (["--max-methods", "2"], "limit of 2 methods"),
        (["--severity", "monitor"], "expected RULE=LEVEL"),
        (["--severity", "moniter=off"], "'moniter' is not one of"),
        (["--severity", "monitor=loud"], "'loud' is not one of"),
        (["--format", "xml"], "xml"),
        (["--source-root", "nowhere"], "not a folder"),
        (["--entry", "Nobody"], "no class Nobody"),
        (["--baseline", "absent.json"], "absent.json"),
        (["--baseline", "text.json"], "not a baseline"),
        (["--baseline", "shapeless.json"], "not a baseline"),
        (["--baseline", "newer.json"], '"version": 1'),
    ]
    lazy = {"id": "x", "kind": "subclass", "on": "field"}
    bad_policies = [
        ({"introduce": {**STOCK, "kind": "async"}}, "async"),
        ({"introduce": {**lazy, "annotated": "a.B(lazy)"}}, "expected one element"),
        ({"rules": {"id": "moniter", "severity": "off"}}, "moniter"),
        ({"extends": []}, "introduces no proxies"),
        (model_with("arg0 -> arg1"), "a flow ends in a slot"),
        (model_with("list.element -> result"), '"list" is not'),
        (model_with("arg0.apply(arg1"), "expected ',' or ')'"),
        (model_with("arg0.element[arg1 -> result"), "expected ']'"),
        ({"list_unconfirmed": "yes"}, "mine.json:1"),
    ]
    results = [(workspace.check(jar, *options), cause) for options, cause in bad_options]
    for sections, cause in bad_policies:
        results.append((workspace.check(jar, pspec=policy(workspace, **sections)), cause))

    for result, cause in results:
        assert (result.status, result.stdout) == (2, ""), result.command
        assert cause in result.stderr


def test_a_check_policy_cannot_rewrite(workspace, program):
    result = workspace.try_rewrite(workspace.compile(program), pspec="spring.json").result

    assert result.status == 2
    assert "is for `proxyc check`" in result.stderr


def test_guava_collections_are_told_apart(workspace):
    workspace.libraries += fetch("guava")
    jar = workspace.compile("""
        import com.google.common.collect.*;
        public class Main {
          static void run(Runnable real) {
            Runnable proxy = com.google.common.reflect.Reflection.newProxy(Runnable.class, null);
            synchronized (ImmutableList.of(real, proxy).get(0)) {}
            synchronized (ImmutableList.of(real, real).get(0)) {}
            for (Object each : ImmutableSet.builder().add(proxy).build()) synchronized (each) {}
            for (Object each : ImmutableSet.builder().add(real).build()) synchronized (each) {}
            synchronized (ImmutableMap.of("a", proxy).get("a")) {}
            synchronized (ImmutableMap.of("a", real).get("a")) {}
          }
        }
    """)

    assert lines(workspace.check(jar)) == [5, 7, 9]


def test_the_runtime_that_markers_call_leaves_no_gap_in_the_class_path(workspace):
    jar = workspace.compile(
        "public class Main { Object hash = dev.proxyc.Async.invoke(hashCode()); }"
    )
    assert "warning" not in workspace.check(jar).check().stderr
