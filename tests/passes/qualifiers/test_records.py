"""A record is treated as the class that it stands for, generated methods included."""

import pytest

from harness import ROOT, differing_entries
from passes.qualifiers.support import write_spec

TUTORIAL = ROOT / "samples/capability"
ATTEMPT = """
          static void attempt(String what, java.util.function.Supplier<Object> action) {
            try {
              System.out.println(what + " " + action.get());
            } catch (SecurityException refused) {
              System.out.println(what + " refused");
            }
          }
"""
EMPLOYEES = {
    "implicit": "",
    "compact": "Employee { account = account.trim(); }",
    "canonical": """Employee(String name, String account) {
        this.name = name; this.account = account; }""",
    "accessor": "public String account() { return account; }",
    "annotated": "@Confidential public String account() { String it = account; return it; }",
}


def under_tutorial(workspace, *sources):
    jar = workspace.compile(*sources, *sorted(TUTORIAL.glob("guard/*.java")))
    return workspace.rewrite(jar, pspec=TUTORIAL / "capability.json").output


@pytest.mark.every_compiler
@pytest.mark.parametrize("members", EMPLOYEES)
def test_every_way_to_a_component_needs_access(workspace, members):
    output = under_tutorial(
        workspace,
        f"""
        import guard.*;
        public class Main {{
          interface Payee {{ String account(); }}
          record Employee(String name, @Confidential String account) implements Payee {{
            {EMPLOYEES[members]}
          }}
          record Team(Employee head) {{}}
          {ATTEMPT}
          static void use(Employee ada, String account) {{
            attempt("name", () -> ada.name());
            attempt("passed", () -> account.length());
            attempt("toString", () -> ada.toString());
            attempt("nested", () -> "" + new Team(ada));
            attempt("hashCode", () -> ada.hashCode() != 0);
            attempt("equals", () -> ada.equals(new Employee("Ada", "GB29")));
            attempt("reference", ada::account);
            attempt("interface", () -> java.util.Optional.<Payee>of(ada).get().account());
          }}
          public static void main(String[] args) {{
            Employee ada = new Employee("Ada", "GB29");
            String account = ada.account();
            Access.during(() -> use(ada, account));
            use(ada, account);
          }}
        }}""",
    )
    allowed = {
        "passed": "4",
        "toString": "Employee[name=Ada, account=GB29]",
        "nested": "Team[head=Employee[name=Ada, account=GB29]]",
        "hashCode": "true",
        "equals": "true",
        "reference": "GB29",
        "interface": "GB29",
    }

    assert workspace.java(output).lines == [
        *["name Ada", *(f"{what} {text}" for what, text in allowed.items())],
        *["name Ada", *(f"{what} refused" for what in allowed)],
    ]


def test_a_record_pattern_binds_a_wrapper(workspace):
    if workspace.jdk.feature < 21:
        pytest.skip("needs record patterns")
    output = under_tutorial(
        workspace,
        f"""
        import guard.Confidential;
        public class Main {{
          record Employee(String name, @Confidential long salary, @Confidential String account) {{}}
          {ATTEMPT}
          public static void main(String[] args) {{
            Object ada = new Employee("Ada", 5, "GB29");
            if (ada instanceof Employee(String name, long salary, var account)) {{
              attempt("name", () -> name);
              attempt("salary", () -> salary + 1);
              attempt("account", () -> account);
            }}
            attempt("switch", () -> switch (ada) {{
              case Employee(var name, var salary, String account) -> name;
              default -> null;
            }});
          }}
        }}""",
    )
    expected = ["name Ada", "salary refused", "account refused", "switch Ada"]

    assert workspace.java(output).lines == expected


COUNTED = """
    public final class Counted {
      public static int wraps;
      private final Object value;
      private Counted(Object value) { this.value = value; }
      public static Counted wrap(Object value) { wraps++; return new Counted(value); }
      public Object open() { return value; }
    }
"""


def counted(workspace, **rule):
    kind = {"id": "counted", "timing": "immediate", "make": "Counted#wrap"}
    wrapper = {"id": "counted", "class": "Counted", "claim": "open"}
    write_spec(workspace, "kinds.json", extends="futures.json", kinds=kind, wrappers=wrapper)
    rule = {"id": "own", "kind": "counted", **rule}
    return write_spec(
        workspace, "counted.json", extends="wrappers.json", ispec="kinds.json", introduce=rule
    )


@pytest.mark.one_jdk
@pytest.mark.parametrize("target", ["FIELD, METHOD, PARAMETER", "TYPE_USE", "FIELD", "METHOD"])
@pytest.mark.parametrize("is_library", [False, True])
def test_an_accessor_wraps_once(workspace, target, is_library):
    record = f"""
        import static java.lang.annotation.ElementType.*;
        record Box(@Box.Marked String text) {{
          @java.lang.annotation.Target({{{target}}}) @interface Marked {{}}
        }}"""
    main = """
        public class Main {
          public static void main(String[] args) {
            String text = new Box("text").text();
            System.out.println(text + Counted.wraps);
          }
        }"""
    if is_library:
        workspace.libraries.append(workspace.compile(record, jar="library.jar"))
    jar = workspace.compile(main, COUNTED, *([] if is_library else [record]))
    output = workspace.rewrite(jar, pspec=counted(workspace, annotation="Box.Marked")).output

    assert workspace.java(output).lines == [
        "text0" if is_library and target == "FIELD" else "text1"
    ]


@pytest.mark.every_compiler
def test_the_generated_methods_give_what_the_jdks_give(workspace):
    wide = [f"{'long' if i < 110 else 'int'} c{i}" for i in range(120)]
    jar = workspace.compile(
        f"""
        public class Main {{
          record Empty() {{}}
          record All<T>(boolean z, byte b, char c, short s, int i, long j, float f, double d,
              T t, String größe, char[] array) {{}}
          record Wide({", ".join(wide)}) {{}}
          record Noisy(int id) {{
            public String toString() {{ System.out.println("toString " + id); return null; }}
            public int hashCode() {{ System.out.println("hashCode " + id); return id; }}
            public boolean equals(Object o) {{ System.out.println("equals " + id); return true; }}
          }}
          static All<Object> all(float f, double d, Object t) {{
            return new All<>(true, (byte) -1, 'c', (short) -2, 3, 1L << 40, f, d, t, "\\1", null);
          }}
          public static void main(String[] args) {{
            record Pair(Noisy first, Noisy second) {{}}
            Object[] values = {{
              new Empty(), new Wide({", ".join(map(str, range(120)))}),
              all(0f, Double.NaN, null), all(0f, Double.NaN, null), all(-0f, Double.NaN, null),
              all(0f, 1, null), all(0f, 1, "t"),
              new Pair(new Noisy(1), new Noisy(2)), new Pair(new Noisy(3), new Noisy(4)),
            }};
            for (Object value : values) {{
              System.out.println(value.hashCode() + " " + value.equals(null) + " " + value);
              for (Object other : values) System.out.print(value.equals(other) ? '=' : '.');
            }}
            System.err.print(Counted.wraps);
          }}
        }}""",
        COUNTED,
    )
    output = workspace.rewrite(jar, pspec=counted(workspace, field="Main$*#*")).output
    result = workspace.java(output)

    assert result.stdout == workspace.java(jar).stdout
    assert int(result.stderr) > 240


@pytest.mark.one_jdk
def test_taint_passes_through_to_string(workspace):
    jar = workspace.compile(f"""
        import dev.proxyc.*;
        public class Main {{
          record Form(int id, @Tainted String name) {{}}
          record Query(String text) {{}}
          record Clean(String text) {{}}
          @Tainted static String read() {{ return new String("input"); }}
          static String run(@Untainted String query) {{ return query; }}
          {ATTEMPT}
          public static void main(String[] args) {{
            attempt("annotated", () -> run(new Form(1, new String("name")).toString()));
            attempt("stored", () -> run(new Query(read()).toString()));
            attempt("constant", () -> run(new Query("fixed").toString()));
            attempt("clean", () -> run(new Clean("fixed").toString()));
          }}
        }}""")
    output = workspace.rewrite(jar, pspec="taint.json").output
    again = workspace.rewrite(output, pspec="taint.json", output="again.jar").output
    findings = workspace.check(jar, pspec="taint.json").stdout

    assert workspace.java(output).lines == [
        "annotated refused",
        "stored refused",
        "constant Query[text=fixed]",
        "clean Clean[text=fixed]",
    ]
    assert "Main$Clean.class" not in differing_entries(jar, output)
    assert differing_entries(output, again) == []
    assert "new Form(1" in findings
    assert "new Query(read" in findings
    assert "new Clean(" not in findings


@pytest.mark.one_jdk
def test_the_generated_methods_take_null(workspace):
    jar = workspace.compile("""
        public class Main {
          @interface Nullable {}
          record Note(@Nullable String text) {}
          public static void main(String[] args) {
            Note note = new Note(null);
            System.out.println(note + " " + note.hashCode() + " " + note.equals(new Note(null)));
          }
        }""")
    output = workspace.rewrite(jar, pspec="nonnull.json").output

    assert differing_entries(jar, output) == []
