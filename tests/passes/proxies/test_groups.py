"""Where many holders meet, the analysis takes them in groups, and loses nothing by it."""

import pytest

pytestmark = pytest.mark.one_jdk

COUNT = 40

PROGRAM = """
    import dev.proxyc.Lazy;
    import java.util.*;
    public class Main {{
      private static int runs;
      private static String load(int number) {{ runs++; return "row" + number; }}
      {members}
      public static void main(String[] args) {{
        {statements}
      }}
    }}
"""


def repeated(statement):
    return " ".join(statement.replace("#", str(number)) for number in range(COUNT))


def run_both(workspace, members, statements):
    """The rewrite, and the last lines that it prints. The others must be the original's."""
    original = workspace.compile(PROGRAM.format(members=members, statements=statements))
    rewrite = workspace.rewrite(original)
    before = workspace.java(original).stdout.splitlines()
    after = workspace.java(rewrite.output).stdout.splitlines()
    assert after[:-1] == before[:-1]
    return rewrite, after[-1]


def test_a_helper_fills_and_reads_every_list(workspace):
    rewrite, runs = run_both(
        workspace,
        """
        private static void fill(List<String> list, int n) { list.add(Lazy.invoke(load(n))); }
        private static String first(Iterator<String> each) { return each.next(); }
        """,
        repeated("List<String> l# = new ArrayList<>(); fill(l#, #); first(l#.iterator());")
        + "int early = runs;"
        + repeated("System.out.println(first(l#.iterator()) + l#);")
        + "System.out.println(early);",
    )
    assert runs == "0"
    assert rewrite.summary["containers"] == COUNT


def test_a_proxy_in_one_list_reaches_none_of_those_that_it_meets(workspace):
    rewrite, _ = run_both(
        workspace,
        "private static void show(List<String> list) { System.out.println(list); }",
        repeated('List<String> l# = new ArrayList<>(); l#.add("plain"); show(l#);')
        + "List<String> last = new ArrayList<>(); last.add(Lazy.invoke(load(0))); show(last);"
        + "System.out.println();",
    )
    assert rewrite.summary["containers"] == 1


def test_views_that_meet_and_then_leave_give_results(workspace):
    run_both(
        workspace,
        """
        private static void show(Set<Map.Entry<Integer, String>> entries) {
          for (Map.Entry<Integer, String> entry : entries) System.out.println(entry);
        }
        """,
        repeated(
            "Map<Integer, String> m# = new HashMap<>(); m#.put(#, Lazy.invoke(load(#)));"
            "show(m#.entrySet());"
        )
        + "System.out.println();",
    )


def test_rows_that_are_stored_through_a_group_leave_with_their_arrays(workspace):
    run_both(
        workspace,
        "private static void nest(String[][] grid, String[] row) { grid[0] = row; }",
        repeated("String[][] g# = new String[1][]; nest(g#, new String[] {Lazy.invoke(load(#))});")
        + f"System.out.println(Arrays.deepToString(g{COUNT - 1})); System.out.println();",
    )


def test_lists_that_all_hold_each_other_are_analysed_to_an_end(workspace):
    run_both(
        workspace,
        """
        @SuppressWarnings("unchecked")
        private static List<Object> link(List<Object> from, List<Object> to) {
          from.add(to);
          return (List<Object>) from.get(1);
        }
        """,
        "List<Object> last = new ArrayList<>(); last.add(0);"
        + repeated(
            "List<Object> l# = new ArrayList<>(); l#.add(Lazy.invoke(load(#)));"
            "last = link(last, l#);"
        )
        + "System.out.println(last.get(0)); System.out.println(runs);",
    )
