"""What `proxyc devirt -o` writes, run on a real JVM."""

from collections import Counter
from pathlib import Path

import pytest

from harness import differing_entries, fetch, read_entries, write_jar

SHAPES = Path(__file__).parent / "programs/Shapes.java"
UNSEEN = """
    class Unseen extends Shapes.Cell {
      int count() { return 2; }
      String name() { return "unseen"; }
      int fail(int code) { throw new IllegalStateException("unseen " + code); }
      public long wide(double a, int b, long c, String d) { return -c; }
    }
"""
COUNTER = """
    public class Main {
      public static class Counter implements java.io.Serializable {
        int count = 1;
        public int count() { return count; }
        public int twice() { return 2 * count; }
      }

      public static Counter counter = new Counter();

      public static String describe() { return counter.count() + " " + counter.twice(); }

      public static void main(String[] args) {
        System.out.println(describe());
        System.out.println(java.io.ObjectStreamClass.lookup(Counter.class).getSerialVersionUID());
      }
    }
"""


def bindings(bound):
    """For each callee, without its descriptor, what became of its calls."""
    found = {}
    for site in bound.report["sites"]:
        found.setdefault(site["call"].partition("(")[0], set()).add(site.get("binding"))
    return found


@pytest.mark.every_compiler
def test_bound_and_virtual_paths_do_what_the_call_did(workspace, compile_plugin):
    jar = workspace.compile(SHAPES)
    unseen = [compile_plugin(jar, "unseen.jar", UNSEEN)]
    bound = workspace.bind(jar)

    found = bindings(bound)
    for name in ["count", "total", "secret", "self", "second", "name", "yes", "nothing"]:
        assert found[f"Shapes$Cell.{name}"] == {"inlined"}, name
    for name in ["Cell.fail", "Cell.depth", "Cell.locked", "Cell.letter", "Source.wide"]:
        assert found[f"Shapes${name}"] == {"direct"}, name
    assert found["Shapes$Cell.listener"] == {"unfit-target"}
    for arguments in [[], ["Unseen"]]:
        before = workspace.java(jar, "Shapes", *arguments, also=unseen)
        assert workspace.java(bound.output, "Shapes", *arguments, also=unseen).lines == before.lines


@pytest.mark.one_jdk
def test_the_bound_path_is_taken_unless_it_is_switched_off(workspace):
    jar = workspace.compile("""
        public class Main {
          static Main main = new Main();
          String where() { return new Throwable().getStackTrace()[0].getMethodName(); }
          public static void main(String[] args) { System.out.println(main.where()); }
        }
    """)
    bound = [workspace.bind(jar).output]

    assert workspace.jdk.java("Main", class_path=bound).lines[0].startswith("lambda$proxyc$where")
    off = workspace.jdk.java("Main", class_path=bound, options=["-Ddev.proxyc.bound=false"])
    assert off.lines == ["where"]


@pytest.mark.one_jdk
def test_an_inline_mock_is_not_bypassed(workspace, compile_plugin):
    jar = workspace.compile(COUNTER)
    bound = workspace.bind(jar)
    workspace.libraries += fetch("mockito", "byte-buddy", "byte-buddy-agent", "objenesis")
    test = compile_plugin(
        jar,
        "test.jar",
        """
        public class Test {
          public static void main(String[] args) {
            Main.counter = org.mockito.Mockito.mock(Main.Counter.class, call -> 9);
            System.out.println(Main.describe());
          }
        }
        """,
    )

    assert bound.summary["bound_sites"] == 2
    assert workspace.java(bound.output, "Test", also=[test]).lines == ["9 9"]


def test_the_serial_version_stays(workspace):
    jar = workspace.compile(COUNTER)
    bound = workspace.bind(jar)

    assert bound.summary["twins"] == 1
    assert workspace.java(bound.output).lines == workspace.java(jar).lines


@pytest.mark.one_jdk
def test_access_decides_between_inlining_a_twin_and_nothing(workspace):
    other = """
        package lib;
        public class Things {
          public interface Thing { int size(); }
          public static class Open implements Thing {
            private int size = 1;
            public int size() { return size; }
          }
          static class Hidden implements Thing { public int size() { return 2; } }
          static class Base { public int size() { return Integer.parseInt("3"); } }
          public static class Heir extends Base implements Thing {}
          public static Thing open() { return new Open(); }
          public static Thing hidden() { return new Hidden(); }
          public static Thing heir() { return new Heir(); }
        }
    """
    main = """
        import lib.Things;
        public class Main {
          public static void main(String[] args) {
            int sum = Things.open().size() + Things.hidden().size() + Things.heir().size();
            System.out.println(sum);
          }
        }
    """
    bound = workspace.bind(workspace.compile(main, other))

    sites = [site for site in bound.report["sites"] if "Thing.size" in site["call"]]
    assert [site["binding"] for site in sites] == ["direct", "inaccessible", "direct"]
    assert workspace.java(bound.output).lines == ["6"]


@pytest.mark.one_jdk
def test_a_method_stays_short_enough_to_be_compiled(workspace):
    calls = "sum += main.one();" * 400
    jar = workspace.compile(f"""
        public class Main {{
          static Main main = new Main();
          int one() {{ return 1; }}
          public static void main(String[] args) {{ int sum = 0; {calls} System.out.println(sum); }}
        }}
    """)
    bound = workspace.bind(jar)
    listing = workspace.proxyc.run("dump", bound.output, "Main.main").check().lines

    outcomes = Counter(site["binding"] for site in bound.report["sites"])
    assert min(outcomes["inlined"], outcomes["unfit-caller"]) > 50
    assert int(listing[-1].split()[0]) < 8000
    assert workspace.java(bound.output).lines == ["400"]


@pytest.mark.one_jdk
def test_output_is_the_same_with_one_thread_and_when_bound_again(workspace):
    jar = workspace.compile(SHAPES, "class Untouched {}")
    bound = workspace.bind(jar).output

    assert "Untouched.class" not in differing_entries(jar, bound)
    assert (
        workspace.bind(jar, "--jobs", "1", output="a.jar").output.read_bytes() == bound.read_bytes()
    )
    assert differing_entries(bound, workspace.bind(bound, output="b.jar").output) == []


@pytest.mark.one_jdk
def test_output_with_a_recompiled_class_is_refused(workspace):
    jar = workspace.compile(COUNTER)
    entries = read_entries(workspace.bind(jar).output)
    entries["Main$Counter.class"] = read_entries(jar)["Main$Counter.class"]
    stale = write_jar(workspace.folder / "stale.jar", entries)

    result = workspace.proxyc.bind(stale, workspace.folder / "again.jar").result
    assert result.status == 2
    assert "clean build" in result.stderr


@pytest.mark.one_jdk
def test_calls_are_bound_after_a_rewrite_and_not_before(workspace):
    jar = workspace.compile(SHAPES)
    both = workspace.bind(workspace.rewrite(jar, pspec="stress.json").output, output="both.jar")
    refused = workspace.try_rewrite(workspace.bind(jar, output="bound.jar").output).result

    assert both.summary["bound_sites"] > 0
    assert len(workspace.java(both.output, "Shapes").lines) == len(
        workspace.java(jar, "Shapes").lines
    )
    assert refused.status == 2
    assert "output of proxyc devirt" in refused.stderr


@pytest.mark.one_jdk
def test_a_module_needs_nothing_new(workspace):
    info = workspace.write("src/module-info.java", "module app {}")
    source = workspace.write("src/app/Main.java", "package app;" + COUNTER)
    jar = workspace.compile(info, source)
    bound = workspace.bind(jar)

    run = workspace.jdk.java("-m", "app/app.Main", class_path=[], options=["-p", str(bound.output)])
    assert bound.summary["bound_sites"] == 2
    assert run.check().lines[0] == "1 2"
