"""Methods that rewriting pushes against the limits of the class file format."""

import pytest

pytestmark = pytest.mark.one_jdk


def program(members):
    return f"""
        import dev.proxyc.Lazy;
        public class Main {{
          static int runs;
          static int total;
          static String text() {{ runs++; return "abc"; }}
          static int number() {{ runs++; return 3; }}
          static String later() {{ return Lazy.invoke(text()); }}
          static void print(Object value) {{ System.out.println(value); }}
          {members}
        }}
    """


def uses(count):
    """Statements of 13 bytes each, which grow by a claim."""
    return "total += later().length();" * count


@pytest.mark.parametrize(
    "shape",
    [
        "for (int i = 0; i < 2; i++) { %s }",
        "int i = 0; do { %s } while (++i < 2);",
        "for (long i = 0; i < 2; i++) { total += args.length > 0 ? 0 : switch (1) {"
        " default -> { %s yield 0; } } + 0; total += 6600; }",
    ],
    ids=["for", "do", "operands"],
)
def test_a_jump_is_pushed_past_32_kb(workspace, shape):
    loop = shape % uses(2200)
    jar = workspace.compile(
        program(f"""
            public static void main(String[] args) {{
              String unused = later();
              int late = Lazy.invoke(number());
              {loop}
              print(runs + " " + total + " " + late);
            }}
        """)
    )
    rewrite = workspace.rewrite(jar, "--severity", "racing-write=off")

    assert rewrite.messages == []
    assert workspace.java(rewrite.output).lines == ["4400 13200 3"]


def test_a_method_near_64_kb_gets_results_with_a_warning(workspace):
    main = f"public static void main(String[] args) {{ {uses(4900)} print(total); }}"
    rewrite = workspace.rewrite(workspace.compile(program(main)))

    assert [(m.level, m.rule) for m in rewrite.messages] == [("warning", "too-large")]
    assert workspace.java(rewrite.output).lines == ["14700"]


def test_a_marker_in_a_method_near_64_kb_is_never_dropped(workspace):
    marked = "total += Lazy.invoke(text()).length();" * 3400
    main = f"public static void main(String[] args) {{ {marked} print(total); }}"
    rewrite = workspace.try_rewrite(workspace.compile(program(main)))

    assert rewrite.result.status == 1
    assert [m.rule for m in rewrite.messages if m.level == "error"] == ["cannot-defer"]


def test_more_than_255_locals(workspace):
    declarations = "".join(
        f"String s{i} = later(); long n{i} = Lazy.invoke(number());"
        f"int i{i} = Lazy.invoke(number());"
        for i in range(150)
    )
    main = f"""
        public static void main(String[] args) {{
          {declarations}
          for (int round = 0; round < 2; round++) {{ print(runs); i149 += 1000; }}
          print(s149 + n149 + i149 + s0 + n0);
          print(runs);
        }}
    """
    rewrite = workspace.rewrite(workspace.compile(program(main)))

    assert workspace.java(rewrite.output).lines == ["0", "1", "abc32003abc3", "5"]


def test_the_longest_parameter_lists(workspace):
    parameters = ", ".join(f"int p{i}" for i in range(254))
    arguments = ", ".join(["late"] * 254)
    members = f"""
        final int sum;
        Main({parameters}) {{ sum = p0 + p253; }}
        int virtual({parameters}) {{ return p0 + p253; }}
        static int fixed(int first, {parameters}) {{ return first + p253; }}
        public static void main(String[] args) {{
          int late = Lazy.invoke(number());
          Main main = Lazy.invoke(new Main({arguments}));
          int first = Lazy.invoke(main.virtual({arguments}));
          int second = Lazy.invoke(fixed(1, {arguments}));
          print(runs);
          print(main.virtual({arguments}) + fixed(1, {arguments}) + new Main({arguments}).sum);
          print(main.sum + " " + first + " " + second);
        }}
    """
    rewrite = workspace.rewrite(workspace.compile(program(members)))

    assert workspace.java(rewrite.output).lines == ["0", "16", "6 6 4"]


def test_a_class_with_a_full_constant_pool_gets_results_with_a_warning(workspace):
    constants = "".join(f"static final long C{i} = {1000 + i}L;" for i in range(21833))
    full = f"""
        public class Full {{
          {constants}
          static int use() {{ return Main.later().length(); }}
        }}
    """
    main = "public static void main(String[] args) { print(Full.use()); }"
    rewrite = workspace.rewrite(workspace.compile(program(main), full))

    assert "[too-large]" in rewrite.result.stderr
    assert workspace.java(rewrite.output).lines == ["3"]
