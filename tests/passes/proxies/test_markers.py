"""Async.call, Lazy.call and Async.recover."""

import pytest

pytestmark = pytest.mark.every_compiler

FUNCTIONS = """
    import dev.proxyc.*;
    import java.io.IOException;
    import java.util.*;
    import java.util.concurrent.*;

    public class Main {
      static final CountDownLatch ALL = new CountDownLatch(4);

      static Optional<String> meet(String id) throws InterruptedException {
        ALL.countDown();
        ALL.await();
        return Optional.of(id);
      }

      static long wide() throws InterruptedException { return meet("long").get().length(); }

      static String broken() throws IOException { throw new IOException("disk"); }

      public static void main(String[] args) throws Exception {
        Executor own = task -> new Thread(task, "own").start();
        List<String> ids = new ArrayList<>();
        for (String id : List.of("a", "b"))
          ids.add(Async.call(() -> meet(id).orElseThrow().trim()));
        long length = Async.call(Main::wide);
        String name = Async.call(own, () -> meet("c").get() + Thread.currentThread().getName());
        String lazy = Lazy.call(() -> {
          System.out.println("forced");
          return "lazy".toUpperCase();
        });
        System.out.println(ids + " " + (length + 1) + " " + name);
        System.out.println(lazy);

        String failed = Async.call(() -> broken().trim());
        System.out.println("started");
        try {
          System.out.println(failed);
        } catch (Exception e) {
          System.out.println(e);
        }
      }
    }
"""

RECOVERY = """
    import dev.proxyc.*;

    public class Main {
      static int count(String id) {
        if (id.isEmpty()) throw new IllegalArgumentException("empty");
        return id.length();
      }

      static Handler<Integer, RuntimeException> always(int value) { return e -> value; }

      public static void main(String[] args) {
        long base = args.length + 40L;
        int good = Async.recover(count("abc"), e -> -1);
        int bad = Async.recover(count(""), e -> (int) base + e.getMessage().length());
        Object made = Async.recover(new StringBuilder(-1), e -> null);
        System.out.println(good + " " + bad + " " + made + " "
            + Async.recover(count(""), always(good)));
      }
    }
"""


def test_a_function_is_deferred_whole_and_keeps_its_type_and_failure(workspace):
    rewrite = workspace.rewrite(workspace.compile(FUNCTIONS))
    result = workspace.java(rewrite.output)

    assert result.lines == [
        "[a, b] 5 cown",
        "forced",
        "LAZY",
        "started",
        "java.io.IOException: disk",
    ]
    assert "has not been rewritten" not in result.stderr


def test_the_checked_exceptions_of_a_function_follow_its_proxy(workspace):
    jar = workspace.compile("""
        public class Main {
          static String read() throws java.io.IOException { return ""; }

          static int length() {
            String text = "";
            try {
              text = dev.proxyc.Async.call(() -> read().trim());
            } catch (java.io.IOException e) {
            }
            return text.length();
          }
        }
    """)
    messages = workspace.try_rewrite(jar).messages

    assert [(m.line, m.rule) for m in messages if m.level != "note"] == [
        (10, "uncovered-exception"),
        (10, "claimed-at-once"),
    ]


def test_a_handler_after_the_call_gives_the_result_of_a_failure(workspace):
    rewrite = workspace.rewrite(workspace.compile(RECOVERY))

    assert workspace.java(rewrite.output).lines == ["3 45 null 3"]


@pytest.mark.parametrize("ispec", ["completed.json", "inline.json"])
def test_the_markers_work_under_other_implementations(workspace, ispec):
    jar = workspace.compile("""
        import dev.proxyc.*;

        public class Main {
          public static void main(String[] args) {
            long first = Async.call(Runnable::run, () -> 2L + args.length);
            String second = Lazy.call(() -> "b" + first);
            System.out.println(Async.recover(second.length(), e -> 0) + second);
          }
        }
    """)

    assert workspace.java(workspace.rewrite(jar, "--ispec", ispec).output).lines == ["2b2"]


def test_taint_follows_a_function(workspace):
    jar = workspace.compile("""
        import dev.proxyc.*;

        public class Main {
          static @Tainted String input() { return new String("x"); }

          static void run(@Untainted String command) {}

          public static void main(String[] args) {
            try {
              run(Async.call(Runnable::run, () -> input().concat("y")));
            } catch (TaintException e) {
              System.out.println("stopped");
            }
          }
        }
    """)

    assert workspace.java(workspace.rewrite(jar, "--pspec", "taint.json").output).lines == [
        "stopped"
    ]


def test_a_branch_between_a_call_and_its_marker_is_an_error(workspace):
    jar = workspace.compile("""
        public class Main {
          static String find(boolean flag) {
            return dev.proxyc.Async.recover("a".trim(), flag ? e -> "b" : e -> "c");
          }
        }
    """)
    [message] = workspace.try_rewrite(jar).messages

    assert (message.level, message.rule) == ("error", "no-call-to-defer")
    assert "put those in variables first" in message.text
