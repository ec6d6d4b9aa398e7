"""The options that change what is written."""

import pytest

from e2e.support import SHOP_MAIN, SHOP_OUTPUT
from harness import differing_entries, write_jar

pytestmark = pytest.mark.one_jdk


def test_flow_insensitive_claims_at_every_use(workspace, shop):
    sensitive = workspace.rewrite(shop)
    insensitive = workspace.rewrite(shop, "--flow-insensitive", output="insensitive.jar")

    assert insensitive.summary["claims"] == sensitive.summary["claims"] + 1
    assert workspace.java(insensitive.output, SHOP_MAIN).lines == SHOP_OUTPUT


def test_link_runtime_makes_a_jar_that_runs_alone(workspace, shop):
    linked = workspace.rewrite(shop, "--link-runtime").output
    again = workspace.rewrite(linked, "--link-runtime", output="again.jar").output

    assert workspace.jdk.java(SHOP_MAIN, class_path=[linked]).check().lines == SHOP_OUTPUT
    assert differing_entries(linked, again) == []


@pytest.mark.parametrize("pspec", ["async.json", "stress.json"])
def test_the_output_depends_on_neither_threads_nor_repetition(workspace, shop, pspec):
    one = workspace.rewrite(shop, "--jobs", "1", pspec=pspec, output="one.jar")
    many = workspace.rewrite(shop, "--jobs", "8", pspec=pspec, output="many.jar")
    again = workspace.rewrite(one.output, pspec=pspec, output="again.jar")

    assert one.output.read_bytes() == many.output.read_bytes() == again.output.read_bytes()
    assert again.summary["classes_changed"] == 0


def test_entry_lets_a_public_class_keep_proxies_in_its_fields(workspace):
    jar = workspace.compile("""
        public class Main {
          public static class Box {
            private String value;
            public void set(String value) { this.value = value; }
            public String get() { return value; }
          }
          static String make() { System.out.println("made"); return "value"; }
          public static void main(String[] args) {
            Box box = new Box();
            box.set(dev.proxyc.Lazy.invoke(make()));
            System.out.println("stored");
            System.out.println(box.get());
          }
        }
    """)
    closed = workspace.rewrite(jar, "--entry", "Main")

    assert workspace.java(closed.output).lines == ["stored", "made", "value"]


def test_missing_libraries_give_one_warning_and_a_right_program(workspace):
    library = workspace.compile(
        "public class Base { public String show(Object o) { return o.getClass().getName(); } }",
        "public class Left extends Base {}",
        "public class Right extends Base {}",
        jar="library.jar",
    )
    workspace.libraries.append(library)
    jar = workspace.compile("""
        import dev.proxyc.Lazy;
        public class Main extends Base {
          private Base kept;
          static Left left() { System.out.println("made"); return new Left(); }
          public static void main(String[] args) {
            Base base = args.length == 0 ? Lazy.invoke(left()) : new Right();
            System.out.println("chosen");
            Main main = new Main();
            main.kept = base;
            System.out.println(main.show(main.kept) + " " + base.show(Lazy.invoke(new Right())));
          }
        }
    """)
    rewrite = workspace.proxyc.rewrite(jar, workspace.folder / "out.jar").check()

    assert rewrite.result.stderr.count("[missing-classes]") == 1
    assert workspace.java(rewrite.output).lines == ["chosen", "made", "Left Right"]

    wildcard = workspace.folder / "lib"
    write_jar(wildcard / "empty.jar", {"readme.txt": b""})
    library.rename(wildcard / "library.jar")
    found = workspace.proxyc.rewrite(jar, rewrite.output, class_path=[wildcard / "*"]).check()

    assert "warning" not in found.result.stderr
