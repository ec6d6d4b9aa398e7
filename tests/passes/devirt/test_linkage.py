"""Bound code where the classes at run time are not those that `devirt` saw."""

import pytest

from harness import read_entries, write_jar

pytestmark = pytest.mark.one_jdk

BASE = "public class Base { public int value() { return 1; } }"
OVERRIDE = "{ public int value() { return 2; } }"
OPTIONAL_HEIR = """
    public class Main {
      static class Plain { int size() { return Integer.parseInt("1"); } }
      static class Fancy extends Plain implements %s {}
      static class Factory { static Object make() { return new Fancy(); } }

      public static void main(String[] args) {
        Plain plain = args.length > 0 ? (Plain) Factory.make() : new Plain();
        System.out.println(plain.size());
      }
    }
"""


def changed(jar, entries):
    """The jar with these entries, or without those that are None."""
    merged = read_entries(jar) | entries
    kept = {name: data for name, data in merged.items() if data is not None}
    return write_jar(jar.with_name("changed.jar"), kept)


def printing(expression):
    return f"""
        public class Main {{
          public static void main(String[] args) {{ System.out.println({expression}); }}
        }}
    """


def test_a_guard_does_not_load_a_class_whose_library_is_absent(workspace):
    workspace.libraries.append(workspace.compile("public interface Optional {}", jar="lib.jar"))
    bound = workspace.bind(workspace.compile(OPTIONAL_HEIR % "Optional"))
    workspace.libraries.clear()

    assert bound.summary["bound_sites"] == 1
    assert workspace.java(bound.output).lines == ["1"]


def test_a_guard_does_not_load_a_class_whose_module_is_absent(workspace):
    bound = workspace.bind(workspace.compile(OPTIONAL_HEIR % "java.rmi.Remote"))

    options = ["--limit-modules", "java.base"]
    assert bound.summary["bound_sites"] == 1
    assert workspace.jdk.java("Main", class_path=[bound.output], options=options).lines == ["1"]


def test_a_guard_does_not_load_a_class_that_is_newer_than_its_own(workspace):
    jar = workspace.compile(OPTIONAL_HEIR % "Cloneable")
    fancy = read_entries(jar)["Main$Fancy.class"]
    bound = workspace.bind(changed(jar, {"Main$Fancy.class": fancy[:6] + b"\0\x45" + fancy[8:]}))

    assert bound.summary["bound_sites"] == 1
    assert workspace.java(bound.output).lines == ["1"]


def test_a_final_class_of_a_plugin_may_gain_an_override(workspace, compile_plugin):
    heir = "public final class Heir extends Base"
    entries = read_entries(workspace.compile(BASE, heir + "{}", printing("new Heir().value()")))
    plugin = write_jar(workspace.folder / "old.jar", {"Heir.class": entries.pop("Heir.class")})
    host = write_jar(workspace.folder / "host.jar", entries)
    bound = workspace.bind(host, "--plugin", plugin)

    newer = compile_plugin(host, "new.jar", heir + OVERRIDE)
    assert workspace.java(bound.output, also=[newer]).lines == ["2"]


def test_a_final_class_may_have_an_override_in_another_release(workspace, compile_plugin):
    heir = "public final class Heir extends Base"
    jar = workspace.compile(BASE, heir + "{}", printing("new Heir().value()"))
    newer = read_entries(compile_plugin(jar, "new.jar", heir + OVERRIDE))["Heir.class"]
    releases = {
        "META-INF/MANIFEST.MF": b"Manifest-Version: 1.0\nMulti-Release: true\n",
        "META-INF/versions/17/Heir.class": newer,
    }

    assert workspace.java(workspace.bind(changed(jar, releases)).output).lines == ["2"]


def test_a_library_superclass_may_come_to_hide_a_default_method(workspace):
    workspace.libraries.append(workspace.compile("public class Lib {}", jar="old.jar"))
    jar = workspace.compile("""
        public class Main extends Lib {
          interface Valued { default int value() { return 1; } }
          static class Both extends Lib implements Valued {}
          static Valued valued = new Both();
          public static void main(String[] args) { System.out.println(valued.value()); }
        }
    """)
    bound = workspace.bind(jar)

    workspace.libraries[:] = [workspace.compile("public class Lib" + OVERRIDE, jar="new.jar")]
    assert workspace.java(bound.output).lines == ["2"]


def test_a_nest_without_its_host_shares_no_private_field(workspace):
    jar = workspace.compile("""
        class Outer {
          static class Cell { private int count = 1; int count() { return count; } }
          static class User {
            public static void main(String[] args) { System.out.println(new Cell().count()); }
          }
        }
    """)
    bound = workspace.bind(changed(jar, {"Outer.class": None}))

    assert workspace.java(bound.output, "Outer$User").lines == ["1"]


def test_a_call_that_does_not_link_still_fails(workspace):
    jar = workspace.compile(BASE, printing("new Base().value()"))
    hidden = workspace.compile(BASE.replace("public int", "private int"), jar="hidden.jar")
    bound = workspace.bind(changed(jar, read_entries(hidden)))

    assert "IllegalAccessError" in workspace.jdk.java("Main", class_path=[bound.output]).stderr


def test_public_methods_can_be_listed_without_the_types_of_protected_ones(workspace):
    workspace.libraries.append(
        workspace.compile("package opt;\npublic class Absent {}", jar="o.jar")
    )
    base = """
        package lib;
        public class Hooks { protected int hook(opt.Absent a) { return Integer.parseInt("1"); } }
    """
    main = """
        public class Main extends lib.Hooks {
          public static void main(String[] args) {
            System.out.println(new Main().hook(null) + " " + lib.Hooks.class.getMethods().length);
          }
        }
    """
    jar = workspace.compile(base, main)
    bound = workspace.bind(jar)
    workspace.libraries.clear()

    assert workspace.java(bound.output).lines == workspace.java(jar).lines
