"""Checked exceptions at claims, and the trace of a failed call."""

import pytest

UNCOVERED = """
    import dev.proxyc.Async;
    import java.io.IOException;

    public class Main {
      static String load() throws IOException {
        throw new IOException("disk");
      }

      public static void main(String[] args) {
        String text;
        try {
          text = Async.invoke(load());
        } catch (IOException e) {
          return;
        }
        System.out.println(new java.io.File("").isFile() ? "" : "other work");
        try {
          text.length();
        } finally {
          System.out.println("claimed");
        }
      }
    }
"""


@pytest.mark.one_jdk
def test_uncovered_exception_shows_the_call_the_path_and_the_fixes(workspace):
    rewrite = workspace.try_rewrite(workspace.compile(UNCOVERED))

    assert rewrite.result.status == 1
    assert not rewrite.output.exists()
    error, *notes = rewrite.messages
    assert (error.line, error.level, error.rule) == (18, "error", "uncovered-exception")
    assert "java.io.IOException from Main.load" in error.text
    assert [note.line for note in notes] == [12, 12, 18, 18]
    assert "stored in `text`" in notes[1].text
    assert all(fix in notes[-1].text for fix in ("catch or declare", "Handler", "Proxies.claim"))


def test_flag_lowers_the_error_and_the_trace_shows_start_and_claim(workspace):
    rewrite = workspace.rewrite(workspace.compile(UNCOVERED), "--allow-uncovered-exceptions")
    assert rewrite.messages[0].level == "warning"

    run = workspace.jdk.java("Main", class_path=[rewrite.output, *workspace.class_path])

    assert run.lines == ["other work", "claimed"]
    assert run.stderr.startswith('Exception in thread "main" java.io.IOException: disk')
    assert "$main$0(Main.java:12)" in run.stderr
    assert "Main.main(Main.java:18)" in run.stderr


@pytest.mark.one_jdk
def test_calls_that_fail_at_once_need_no_cover(workspace):
    rewrite = workspace.rewrite(workspace.compile(UNCOVERED), "--ispec", "inline.json")

    assert rewrite.messages == []
    assert workspace.java(rewrite.output).lines == []


@pytest.mark.one_jdk
def test_failures_that_wait_for_their_report_do_not_fill_the_heap(workspace):
    jar = workspace.compile("""
        public class Main {
          static class Large extends RuntimeException {
            final byte[] request = new byte[1 << 20];
          }

          static String fail() { throw new Large(); }

          public static void main(String[] args) {
            for (int i = 0; i < 200; i++) dev.proxyc.Async.invoke(Runnable::run, fail());
            System.out.println("served");
          }
        }
    """)
    class_path = [workspace.rewrite(jar).output, *workspace.class_path]
    options = ["-Xmx32m", "-Dproxyc.graceMillis=60000"]
    run = workspace.jdk.java("Main", class_path=class_path, options=options).check()

    assert run.lines == ["served"]
    assert "OutOfMemoryError" not in run.stderr
    assert "Memory was too short to keep its Main$Large" in run.stderr
