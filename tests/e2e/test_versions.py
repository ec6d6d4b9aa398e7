"""Class files from Java 8 to after the newest JDK."""

import pytest

from e2e.support import MAIN_CLASS, SHOP_MAIN, SHOP_OUTPUT, with_version
from harness import read_entries, write_jar

JAVA_8 = """
    import dev.proxyc.Lazy;
    import java.util.function.Supplier;
    public class Main {
      private static final class Box {
        private String value;
        private long count;
        private Box(String value) { this.value = value; }
        private String pass(String other) { return other; }
        private String secret() { return make("secret"); }
      }
      static String make(String name) { System.out.println("made " + name); return name; }
      public static void main(String[] args) {
        Box box = new Box(Lazy.invoke(make("first")));
        box.value = box.pass(Lazy.invoke(make("second")));
        box.count = Lazy.invoke(make("count").length());
        String secret = Lazy.invoke(box.secret());
        Box fresh = Lazy.invoke(new Box("fresh"));
        Supplier<String> lambda = () -> secret;
        System.out.println("stored");
        box.value += "!";
        System.out.println(box.value + " " + box.count++ + " " + fresh.value + " " + lambda.get());
      }
    }
"""


def test_release_8_reaches_private_members_through_accessors(workspace):
    jar = workspace.compile(JAVA_8, options=["--release", "8"])

    assert workspace.java(workspace.rewrite(jar).output).lines == [
        "made count",
        "stored",
        "made second",
        "made secret",
        "second! 5 fresh secret",
    ]


@pytest.mark.one_jdk
def test_a_newer_version_than_is_known_gets_a_warning(workspace, shop):
    entries = read_entries(shop)
    entries[MAIN_CLASS] = with_version(entries[MAIN_CLASS], 99)
    rewrite = workspace.rewrite(write_jar(workspace.folder / "in.jar", entries))
    output = read_entries(rewrite.output)

    assert "warning" in rewrite.result.stderr
    assert output[MAIN_CLASS] == with_version(output[MAIN_CLASS], 99)

    output[MAIN_CLASS] = with_version(output[MAIN_CLASS], 61)
    assert workspace.java(write_jar(rewrite.output, output), SHOP_MAIN).lines == SHOP_OUTPUT


def test_the_newest_syntax(workspace):
    if workspace.jdk.feature < 25:
        pytest.skip("needs Java 25")
    jar = workspace.compile("""
        import dev.proxyc.Lazy;
        import java.util.*;
        public class Main {
          sealed interface Shape {}
          record Circle(int radius) implements Shape {}
          enum Unit implements Shape { DOT }
          private static class Early {
            private final String name;
            Early(String name) { this.name = name; int size = Lazy.invoke(name.length()); super(); }
          }
          static <T> T make(T value) { IO.println("made " + value); return value; }
          void main() {
            List<Shape> shapes = new ArrayList<>();
            shapes.addLast(Lazy.invoke(make(new Circle(2))));
            shapes.addFirst(Lazy.invoke(make(Unit.DOT)));
            Early early = new Early(Lazy.invoke(make("early")));
            for (Shape shape : shapes) {
              IO.println(switch (shape) {
                case Circle(int radius) when radius > 1 -> "large";
                case Circle _ -> "small";
                case Unit.DOT -> "dot";
              });
            }
            IO.println(shapes.reversed() + early.name);
          }
        }
    """)

    assert workspace.java(workspace.rewrite(jar).output).lines == [
        "made DOT",
        "dot",
        "made Circle[radius=2]",
        "large",
        "made early",
        "[Circle[radius=2], DOT]early",
    ]
