"""A call that goes to a twin cannot be told from one that goes to the original."""

import pytest

from e2e.serial import reasons, run_both

pytestmark = pytest.mark.one_jdk

MEMBERS = """
    import java.lang.reflect.*;
    import java.util.*;
    public class Members {
      public static void show(Class<?> type) {
        Object[] all = type.isInterface() ? type.getMethods() : type.getDeclaredConstructors();
        System.out.println(new TreeSet<>(Arrays.stream(all).map(Object::toString).toList()));
      }
      public static void ofObject(Object object) {
        show(object.getClass());
        for (Class<?> each : object.getClass().getInterfaces()) show(each);
      }
      public static void ofName(String start, String end) throws Exception {
        show(Class.forName(start + end));
      }
      public @interface Marker {}
    }
"""
USES = """
    import java.lang.annotation.*;
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Uses { Class<?>[] value() default {}; }
"""


@pytest.mark.parametrize(
    ("modifier", "declaration", "statement"),
    [
        ("public", "", 'Members.ofName("Main$", "Label");'),
        ("", "", 'Members.ofObject(new Label(""));'),
        ("private", "", 'Members.ofName("Main$Label", "");'),
        ("", "@Uses(Label.class) static class Config {}", 'Members.ofName("Main$", "Label");'),
        ("", "static class Test { @Uses Label label; }", 'Members.ofName("Main$", "Label");'),
    ],
)
def test_a_class_shows_the_constructors_that_it_had(workspace, modifier, declaration, statement):
    source = f"""
        import dev.proxyc.Lazy;
        public class Main {{
          {modifier} static class Label {{ Label(String text) {{}} }}
          {declaration}
          public static void main(String[] args) throws Exception {{
            new Label(Lazy.invoke(" a ".trim()));
            {statement}
          }}
        }}
    """
    rewrite, _ = run_both(workspace, source, library=[MEMBERS, USES])
    assert "fixed-constructor" in reasons(rewrite)


def test_an_interface_shows_the_public_methods_that_it_had(workspace):
    source = """
        import dev.proxyc.*;
        public class Main {
          public interface Meter {
            long hits();
            private String secret(String text) { return text; }
            default String label(String prefix) { return secret(prefix) + hits(); }
            default long twice() { return 2 * Lazy.invoke(hits()); }
            default String hidden() { return secret(Lazy.invoke(secret("s"))); }
            static String unit(String name) { return name; }
          }
          public static void main(String[] args) throws Exception {
            Meter meter = () -> 3;
            System.out.println(meter.label(Meter.unit(Lazy.invoke(" n ".trim()))));
            System.out.println(meter.twice() + meter.hidden());
            Members.ofName("Main$", "Meter");
          }
        }
    """
    rewrite, _ = run_both(workspace, source, library=[MEMBERS])
    assert "fixed-interface" in reasons(rewrite)


ADVISED = """
    import dev.proxyc.Lazy;
    public class Main {{
      interface Port {{ {on_override} String pass(String text); }}
      {on_parent} static class Base {{}}
      {on_class} static class Service extends Base implements Port {{
        {on_method} public String pass({on_parameter} String text) {{ return text; }}
      }}
      public static void main(String[] args) {{
        System.out.println(new Service().pass(Lazy.invoke(" a ".trim())));
      }}
    }}
"""
PLACES = ["on_method", "on_parameter", "on_class", "on_parent", "on_override"]


def advised(**annotations):
    return ADVISED.format(**(dict.fromkeys(PLACES, "") | annotations))


@pytest.mark.parametrize("place", PLACES)
def test_an_annotated_method_is_called_by_its_own_name(workspace, place):
    source = advised(**{place: "@Members.Marker"})
    rewrite, _ = run_both(workspace, source, library=[MEMBERS])
    assert rewrite.summary["twins"] == 0
    assert reasons(rewrite) == {"annotated-method"}


def test_an_inert_annotation_keeps_the_twin(workspace):
    spec = workspace.write(
        "inert.json",
        """{"version": 1, "extends": ["async.json"],
            "inert": [{"id": "mine", "annotation": "Members.Marker"}]}""",
    )
    source = advised(on_method="@Members.Marker @Deprecated")
    rewrite, _ = run_both(workspace, source, library=[MEMBERS], pspec=str(spec))
    assert rewrite.summary["twins"] == 1


def test_a_setting_keeps_methods_whole(workspace):
    spec = workspace.write(
        "whole.json", '{"version": 1, "extends": ["async.json"], "keep_whole": ["Main.Service"]}'
    )
    rewrite, _ = run_both(workspace, advised(), pspec=str(spec))
    assert rewrite.summary["twins"] == 0
    assert reasons(rewrite) == {"kept-whole"}


def test_a_method_sees_the_same_caller(workspace):
    source = """
        import dev.proxyc.Lazy;
        import java.util.function.UnaryOperator;
        public class Main {
          static final StackWalker WALKER =
              StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
          static class Who implements UnaryOperator<String> {
            public String apply(String text) { return text; }
            static String asked(String text) { return text + WALKER.getCallerClass(); }
            static String walked(String text) {
              return text + callerOfCaller();
            }
            static String callerOfCaller() {
              return WALKER.walk(all -> all.skip(2).findFirst()).get().getClassName();
            }
          }
          static class Plain {
            static void call() { System.out.println(Who.asked("") + Who.walked("")); }
          }
          public static void main(String[] args) {
            System.out.println(Who.asked(Lazy.invoke(" a ".trim())));
            System.out.println(Who.walked(Lazy.invoke(" b ".trim())));
            System.out.println(Lazy.invoke(Who.asked("deferred ")));
            Plain.call();
          }
        }
    """
    rewrite, _ = run_both(workspace, source)
    assert "caller-sensitive" in reasons(rewrite)


def test_one_class_may_be_defined_again_by_another_loader(workspace):
    source = """
        import dev.proxyc.*;
        public class Main {
          public interface Port { String pass(String text); }
          static class Hidden implements Port { public String pass(String text) { return text; } }
          public static class Library {
            public static Port port() { return new Hidden(); }
            public static String name() { return Lazy.invoke(" a ".trim()); }
            protected String kept(String text) { return text; }
          }
          public static class Job extends Library implements Runnable {
            private String own() { return "own"; }
            public void run() {
              System.out.println(port().pass(name()) + kept(name()) + Async.invoke(own()));
            }
          }
          public static void main(String[] args) throws Exception {
            byte[] bytes = Main.class.getResourceAsStream("Main$Job.class").readAllBytes();
            Class<?> again = new ClassLoader(Main.class.getClassLoader()) {
              Class<?> define() { return defineClass(null, bytes, 0, bytes.length); }
            }.define();
            ((Runnable) again.getConstructor().newInstance()).run();
          }
        }
    """
    rewrite, lines = run_both(workspace, source)
    assert rewrite.summary["twins"] == 3
    assert lines == ["aaown"]


def test_a_method_that_many_receivers_recurse_into_gets_no_twin(workspace):
    others = "".join(
        f"static class Node{i} implements Node {{ public int depth(String s) {{ return 0; }} }}"
        for i in range(9)
    )
    source = f"""
        import dev.proxyc.Lazy;
        public class Main {{
          interface Node {{ int depth(String text); }}
          {others}
          static final class Link implements Node {{
            Node next;
            public int depth(String text) {{
              return next == null ? new Throwable().getStackTrace().length : next.depth(text);
            }}
          }}
          public static void main(String[] args) {{
            Link first = new Link();
            first.next = new Link();
            System.out.println(first.depth(Lazy.invoke(" a ".trim())));
          }}
        }}
    """
    rewrite, _ = run_both(workspace, source)
    assert reasons(rewrite) == {"recursion"}


def test_a_method_that_outgrows_the_jit_gets_a_warning(workspace):
    def program(statements):
        body = "sum += next(sum);" * statements
        return f"""
            import dev.proxyc.Lazy;
            public class Main {{
              static int next(int x) {{ return Lazy.invoke(Math.abs(x)); }}
              public static void main(String[] args) {{ int sum = 0; {body} }}
            }}
        """

    def rules(statements):
        rewrite = workspace.rewrite(workspace.compile(program(statements)))
        return [message.rule for message in rewrite.messages]

    assert rules(100) == []
    assert rules(1000) == ["too-large-to-compile"]
    assert rules(1200) == []
