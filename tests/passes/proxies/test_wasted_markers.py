"""A marker that gains nothing gets a warning at the line that waits, and its remedy works."""

import pytest

pytestmark = pytest.mark.one_jdk

PROGRAM = """
import dev.proxyc.*;
import java.util.*;
import java.util.function.*;

public class Main {
  static final List<String> IDS = List.of("a", "b");
  static final java.util.logging.Logger LOG = java.util.logging.Logger.getGlobal();

  static String fetch(String id) {
    java.util.concurrent.locks.LockSupport.parkNanos(1);
    return id;
  }
  static String marked(String id) { return Async.invoke(fetch(id)); }
  static String timed(Supplier<String> body) { return body.get(); }
  static void show(String text) { System.out.println(text); }
  static void run(List<Object> out) {
    out.add(marked("x") + marked("y"));
%s
  }
}
"""

# The line that waits has a comment. Then comes the same with the warning's remedy.
WASTED = {
    "test_after_a_log_line": (
        """for (String id : IDS) {
             String item = Async.invoke(fetch(id));
             LOG.fine("asked");
             if (item != null) out.add(item); // waits
           }""",
        """List<String> items = new ArrayList<>();
           for (String id : IDS) items.add(Async.invoke(fetch(id)));
           for (String item : items) if (item != null) out.add(item);""",
    ),
    "log_of_the_result": (
        """for (String id : IDS) {
             String item = Async.invoke(fetch(id));
             LOG.fine(item); // waits
           }""",
        """for (String id : IDS) out.add(Async.call(() -> {
             String item = fetch(id);
             LOG.fine(item);
             return item;
           }));""",
    ),
    "use_in_a_helper": (
        """for (String id : IDS) {
             String item = Async.invoke(fetch(id));
             show(item); // waits
           }""",
        """for (String item : IDS.stream().map(id -> Async.invoke(fetch(id))).toList())
             show(item);""",
    ),
    "callback": (
        """for (String id : IDS) out.add(timed(
             () -> Async.invoke(fetch(id)))); // waits""",
        "for (String id : IDS) out.add(Async.invoke(timed(() -> fetch(id))));",
    ),
    "loop_after_another_marker": (
        """String first = Async.invoke(fetch("first"));
           for (String id : IDS)
             if (Async.invoke(fetch(id)).isEmpty()) return; // waits
           out.add(first);""",
        """List<String> items = new ArrayList<>();
           for (String id : IDS) items.add(Async.invoke(fetch(id)));
           for (String item : items) if (item.isEmpty()) return;""",
    ),
    "slow_argument": (
        "for (String id : IDS) out.add(Async.invoke(fetch(id).trim())); // waits",
        "for (String id : IDS) out.add(Async.call(() -> fetch(id).trim()));",
    ),
}

GAINING = {
    "last_of_a_group": """
        String a = Async.invoke(fetch("a"));
        if (Async.invoke(fetch("b")).isEmpty()) show(a);""",
    "slow_work_between": """
        String a = Async.invoke(fetch("a"));
        fetch("b");
        show(a);""",
    "one_round_ahead": """
        String last = "";
        for (String id : IDS) {
          String next = Async.invoke(fetch(id));
          show(last);
          last = next;
        }
        show(last);""",
    "time_limit": """
        try {
          show(Proxies.claim(Async.invoke(fetch("a")), java.time.Duration.ofSeconds(1)));
        } catch (java.util.concurrent.TimeoutException e) {
          show("late");
        }""",
}


def warnings_for(workspace, code):
    rewrite = workspace.rewrite(workspace.compile(PROGRAM % code))
    lines = [message.line for message in rewrite.messages if message.level == "warning"]
    return lines, rewrite.summary["markers"] - rewrite.summary["overlapping_markers"]


@pytest.mark.parametrize("name", WASTED)
def test_a_wasted_marker_is_reported_and_its_remedy_works(workspace, name):
    wasted, cured = WASTED[name]
    source = (PROGRAM % wasted).strip("\n").splitlines()
    waits = next(number for number, line in enumerate(source, 1) if "// waits" in line)
    lines, count = warnings_for(workspace, wasted)

    assert (lines, count) == ([waits], 1)
    assert warnings_for(workspace, cured) == ([], 0)


@pytest.mark.parametrize("name", GAINING)
def test_a_marker_that_gains_is_not(workspace, name):
    assert warnings_for(workspace, GAINING[name]) == ([], 0)


def test_werror_fails_the_build(workspace):
    jar = workspace.compile(PROGRAM % WASTED["callback"][0])
    rewrite = workspace.try_rewrite(jar, "--werror")

    assert rewrite.result.status == 1
    assert [m.rule for m in rewrite.messages if m.level == "error"] == ["claimed-at-once"]
