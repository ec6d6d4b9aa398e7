"""Kinds of proxy that a user adds with a pspec, an ispec and a class."""

import pytest

from harness import differing_entries, fetch
from passes.qualifiers.support import write_spec

pytestmark = pytest.mark.one_jdk

BOX = """
    public final class Box {
      private final Object value;
      private Box(Object value) { this.value = value; }
      public static Box wrap(Object value) {
        System.out.println("wrap " + value);
        return new Box(value);
      }
      public Object open() { System.out.println("open " + value); return value; }
    }
"""
KIND = {"id": "boxed", "timing": "immediate", "make": "Box#wrap"}
WRAPPER = {"id": "box", "class": "Box", "claim": "open"}


def box_pspec(workspace, introduce, ispec=None, **sections):
    write_spec(workspace, "box.json", **{"kinds": KIND, "wrappers": WRAPPER, **(ispec or {})})
    rule = {"id": "own", "kind": "boxed", **introduce}
    header = {"extends": "wrappers.json", "ispec": "box.json"}
    return write_spec(workspace, "boxed.json", **header, introduce=rule, **sections)


@pytest.mark.every_compiler
@pytest.mark.parametrize(
    ("rule", "wrapped"),
    [
        ({"call": "Main#make"}, ["made"]),
        ({"field": "Main#text|number"}, ["field", "7"]),
        ({"parameter": "Main#take"}, ["argument", "2.5", "1"]),
        ({"parameter": "Main#take", "operands": "arg1"}, ["2.5"]),
        ({"allocation": "java.lang.StringBuilder"}, ["new"]),
        ({"annotation": "Main.Boxed"}, ["made", "field", "1"]),
    ],
)
def test_a_wrapper_class_needs_no_runtime_wherever_it_is_introduced(workspace, rule, wrapped):
    jar = workspace.compile(
        """
        public class Main {
          @interface Boxed {}
          @Boxed static String text = "field";
          static long number = 7;
          @Boxed static String make() { return "made"; }
          static void take(String first, double second, @Boxed boolean third) {
            System.out.println("use");
            for (int i = 0; i < 2; i++) first.length();
            if (second < 0 || !third) throw new AssertionError();
          }
          public static void main(String[] args) {
            String made = make(), read = text;
            long count = number;
            StringBuilder built = new StringBuilder("new");
            System.out.println("use");
            if (made.length() + read.length() + count + built.length() != 19)
              throw new AssertionError();
            take("argument", 2.5, true);
          }
        }""",
        BOX,
    )
    pspec = box_pspec(workspace, rule)
    output = workspace.rewrite(jar, pspec=pspec).output
    lines = workspace.jdk.java("Main", class_path=[output]).check().lines

    assert [line[5:] for line in lines if line.startswith("wrap")] == wrapped
    assert [line[5:] for line in lines if line.startswith("open")] == wrapped
    assert all(lines.index("use") < lines.index(f"open {value}") for value in wrapped)
    again = workspace.rewrite(output, pspec=pspec, output="again.jar").output
    assert differing_entries(output, again) == []


def test_without_write_back_each_use_claims_but_a_lock_is_claimed_once(workspace):
    jar = workspace.compile(
        """
        public class Main {
          static String make() { return "a"; }
          public static void main(String[] args) {
            String text = make();
            synchronized (text) { text.length(); }
            text.length();
          }
        }""",
        BOX,
    )
    pspec = box_pspec(workspace, {"call": "Main#make"}, {"writes_back": False})
    assert workspace.java(workspace.rewrite(jar, pspec=pspec).output).lines == [
        "wrap a",
        *["open a"] * 3,
    ]


def test_an_annotation_can_require_a_result(workspace):
    jar = workspace.compile(
        """
        public class Main {
          @interface Plain {}
          @Plain private static String kept;
          static String make(String name) { return name; }
          private static void take(String a, @Plain String b) { System.out.println("took"); }
          @Plain private static String give(String c) { return c; }
          public static void main(String[] args) {
            take(make("a"), make("b"));
            give(make("c"));
            kept = make("d");
          }
        }""",
        BOX,
    )
    required = {"id": "plain", "annotation": "Main.Plain"}
    pspec = box_pspec(workspace, {"call": "Main#make"}, require=required)
    lines = workspace.java(workspace.rewrite(jar, pspec=pspec).output).lines
    assert [line for line in lines if "wrap" not in line] == ["open b", "took", "open c", "open d"]


def test_a_wrapper_class_and_futures_share_a_variable(workspace):
    jar = workspace.compile(
        """
        public class Main {
          static int make() { return 1; }
          static int slow() { System.out.println("ran"); return 2; }
          static void show(int number) { System.out.println("show"); System.out.println(number); }
          public static void main(String[] args) {
            for (int i = 0; i < 2; i++) show(i == 0 ? make() : dev.proxyc.Lazy.invoke(slow()));
          }
        }""",
        BOX,
    )
    pspec = box_pspec(workspace, {"call": "Main#make"})
    rewrite = workspace.rewrite(jar, "--pspec", "async.json", pspec=pspec)
    assert workspace.java(rewrite.output).lines == [
        "wrap 1",
        "show",
        "open 1",
        "1",
        "show",
        "ran",
        "2",
    ]


@pytest.mark.parametrize(
    ("ispec", "complaint"),
    [
        ({"wrappers": {**WRAPPER, "claim": "get"}}, "Box has no public method `Object get()`"),
        ({"wrappers": {**WRAPPER, "class": "Crate"}}, "Crate is not in the input or on the class"),
        ({"extends": "futures.json", "wrappers": []}, "makes a Box, which no claim knows"),
        ({"kinds": {**KIND, "make": "Box#open"}}, "no public static method `Object open(Object)`"),
    ],
)
def test_an_ispec_that_does_not_fit_its_classes_is_refused(workspace, ispec, complaint):
    jar = workspace.compile("public class Main { static void make() {} }", BOX)
    refused = workspace.try_rewrite(jar, pspec=box_pspec(workspace, {"call": "Main#make"}, ispec))
    assert refused.result.status == 2
    assert complaint in refused.result.stderr


@pytest.mark.parametrize("container", ["Shelf", "Crate"])
def test_a_modelled_container_of_a_library_holds_proxies(workspace, container):
    crate = """
        public class Crate<T> {
          private T item;
          public boolean add(T item) { this.item = item; return true; }
          public T get(int index) { return item; }
          public String toString() { return "[" + item + "]"; }
          public static <T> void replace(Crate<T> crate, java.util.function.UnaryOperator<T> with) {
            crate.item = with.apply(crate.item);
          }
        }"""
    shelf = "public class Shelf<T> extends java.util.ArrayList<T> {}"
    workspace.libraries.append(workspace.compile(crate, shelf, jar="library.jar"))
    methods = [{"call": "add(Object)", "stores": "arg0"}, {"call": "get(int)", "fetches": True}]
    models = [
        {"id": "crate", "classes": "Crate", "methods": methods, "replace_all": "Crate#replace"},
        {"id": "shelf", "classes": "Shelf", "methods": methods},
    ]
    jar = workspace.compile(f"""
        public class Main {{
          static String make() {{ System.out.println("made"); return "item"; }}
          public static void main(String[] args) {{
            {container}<String> all = new {container}<>();
            all.add(dev.proxyc.Lazy.invoke(make()));
            String first = all.get(0);
            System.out.println("stored");
            System.out.println(all + first);
          }}
        }}""")
    pspec = write_spec(workspace, "own.json", extends="async.json", containers=models)
    lines = workspace.java(workspace.rewrite(jar, pspec=pspec).output).lines
    assert lines == ["stored", "made", "[item]item"]


def test_an_allocation_is_made_lazy(workspace):
    jar = workspace.compile("""
        public class Main {
          static class Index {
            Index(int size) { System.out.println("built " + size); }
            void use() {}
          }
          public static void main(String[] args) {
            Index unused = new Index(1), used = new Index(args.length > 0 ? 0 : 2);
            System.out.println("started");
            used.use();
          }
        }""")
    rule = {"id": "index", "kind": "lazy", "allocation": "Main.Index"}
    pspec = write_spec(workspace, "own.json", extends="wrappers.json", introduce=rule)
    assert workspace.java(workspace.rewrite(jar, pspec=pspec).output).lines == [
        "started",
        "built 2",
    ]


DRIVER = """
    import java.util.concurrent.*;
    import org.apache.commons.collections4.*;
    public class Driver {
      static final CompletableFuture<String> THREAD = new CompletableFuture<>();
      public static Executor pool() { return task -> new Thread(task, "named").start(); }
      public static void main(String[] args) throws Exception {
        Transformer<String, Object> noting =
            text -> THREAD.complete(Thread.currentThread().getName());
        ClosureUtils.asClosure(noting).execute("its result is dropped");
        System.out.println(args.length > 0 ? THREAD.get() : THREAD.getNow("never ran"));
        Transformer<String, String> twice = text -> text + text;
        System.out.println(TransformerUtils.chainedTransformer(twice, twice).transform("a"));
      }
    }
"""


@pytest.mark.parametrize(
    ("rule", "arguments", "thread"),
    [
        ({"kind": "lazy"}, [], "never ran"),
        ({"kind": "async", "executor": "Driver#pool()"}, ["wait"], "named"),
    ],
)
def test_a_third_party_jar_is_made_lazy_or_asynchronous_by_a_spec_alone(
    workspace, rule, arguments, thread
):
    (jar,) = fetch("collections4")
    driver = workspace.compiler.compile(
        [workspace.write("Driver.java", DRIVER)], workspace.folder / "driver.jar", [jar]
    )
    calls = {
        "id": "transforms",
        "call": "org.apache.commons.collections4.Transformer+#transform|apply",
        "within": "org.apache.commons.collections4.functors.*",
    }
    pspec = write_spec(workspace, "own.json", extends="wrappers.json", introduce={**calls, **rule})
    output = workspace.rewrite(jar, "--link-runtime", "-cp", driver, pspec=pspec).output

    def run(library):
        return workspace.jdk.java("Driver", *arguments, class_path=[driver, library]).check().lines

    assert run(jar) == ["main", "aaaa"]
    assert run(output) == [thread, "aaaa"]


@pytest.mark.parametrize(
    ("rule", "complaint"),
    [
        ({"kind": "async", "call": "Main#f", "executor": "Main#f()"}, "Main#f must be a public"),
        ({"kind": "async", "call": "Main#f", "executor": "Pools#IO"}, "add it with -cp"),
        (
            {"kind": "lazy", "call": "Main#f", "executor": "Main#f()"},
            "the ispec 'futures' takes none",
        ),
        ({"kind": "lazy", "field": "Main#f"}, "names no call"),
        ({"kind": "lazy", "value": "null"}, '"value" is for a plain "qualifier"'),
    ],
)
def test_a_rule_that_cannot_be_honoured_is_refused(workspace, rule, complaint):
    jar = workspace.compile("public class Main { public static int f() { return f(); } }")
    pspec = write_spec(
        workspace, "own.json", extends="wrappers.json", introduce={"id": "r", **rule}
    )
    refused = workspace.try_rewrite(jar, pspec=pspec)
    assert refused.result.status == 2
    assert "own.json" in refused.result.stderr
    assert complaint in refused.result.stderr
