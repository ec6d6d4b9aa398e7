"""What was collectable stays so, although arrays have pending proxies."""

from pathlib import Path

import pytest

PROGRAMS = Path(__file__).parent / "programs"

OVERLAP = """
    import dev.proxyc.*;
    import java.util.*;
    public class Main {
      private static final String[] TABLE = new String[1];
      private static final class Batch {
        private final String[] slots = new String[1];
        String load() { return Main.load(this); }
        void start(List<Runnable> queue) { slots[0] = Async.invoke(queue::add, load()); }
      }
      private static String load(Object key) { System.out.println("early"); return "row"; }
      public static void main(String[] args) {
        Object key = new Object();
        String[] local = {Lazy.invoke(load(key))};
        String[][] grid = new String[1][1];
        grid[0][0] = Lazy.invoke(load(key));
        TABLE[0] = Lazy.invoke(load(key));
        new Batch().start(new ArrayList<>());
        System.out.println("pending " + local.length);
        System.out.flush();
        Runtime.getRuntime().halt(0);
      }
    }
"""


def test_an_unread_call_does_not_keep_its_array_alive(workspace):
    original = workspace.compile(PROGRAMS / "Garbage.java")
    rewrite = workspace.rewrite(original)
    output = workspace.java(rewrite.output, "Garbage").stdout
    assert output == workspace.java(original, "Garbage").stdout
    assert "kept" not in output
    assert "refers-back" in {claim["reason"] for claim in rewrite.report["claims"]}


@pytest.mark.parametrize("bundles_runtime", [False, True])
def test_an_unread_call_does_not_keep_its_loader_alive(workspace, bundles_runtime):
    application = workspace.rewrite(workspace.compile(PROGRAMS / "Deployed.java")).output
    server = workspace.compile(PROGRAMS / "Server.java", jar="server.jar")
    jars = [application, workspace.proxyc.runtime] if bundles_runtime else [application]
    assert workspace.java(server, "Server", *jars).stdout.splitlines() == ["started 1", "collected"]


@pytest.mark.one_jdk
def test_calls_that_cannot_keep_their_array_alive_stay_pending(workspace):
    rewrite = workspace.rewrite(workspace.compile(OVERLAP))
    assert workspace.java(rewrite.output).stdout == "pending 1\n"
    assert rewrite.summary["arrays"] == 4
