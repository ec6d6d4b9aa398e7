"""Streams look ahead and steps are put off, wherever that changes nothing."""

from pathlib import Path

import pytest

FOLDER = Path(__file__).parent / "overlap"
OVERLAPPING = ["StreamsThatOverlap", "StepsThatOverlap", "PrefetchesThatOverlap"]
SLOW = ["-Dservice.millis=20"]
SEVERAL_MARKERS = {"records", "orderPage", "fluentCalls", "dependentCalls"}
# Their effects become steps too, so a call may start before an earlier one has failed.
STARTS_AHEAD = {"discardedUse", "effectAfterAFailure", "newObjectThatIsOut"}


@pytest.fixture
def compile_cases(workspace):
    def compile_class(name):
        drivers = [FOLDER / "Service.java", FOLDER / "Main.java"]
        workspace.libraries.append(workspace.compile(*drivers, jar="drivers.jar"))
        return workspace.compile(FOLDER / f"{name}.java")

    return compile_class


def without_counts(results, is_ahead):
    return {
        case: result if is_ahead(case) else (calls, result)
        for case, (calls, result) in results.items()
    }


def fails(case):
    return "ailure" in case


def run_cases(workspace, jar, name, together=0, options=()):
    """For each case: its calls and result, and its peak."""
    class_path = [jar, *workspace.class_path]
    result = workspace.jdk.java("Main", name, together, class_path=class_path, options=options)
    rows = [line.split(" ", 3) for line in result.check().lines]
    return {row[0]: (row[1], row[3]) for row in rows}, {row[0]: int(row[2]) for row in rows}


@pytest.mark.every_compiler
@pytest.mark.parametrize("name", OVERLAPPING)
def test_the_calls_overlap_with_the_same_results(workspace, compile_cases, name):
    jar = compile_cases(name)
    rewrite = workspace.rewrite(jar)
    serial, _ = run_cases(workspace, jar, name)
    results, peaks = run_cases(workspace, rewrite.output, name, together=3)

    assert [case for case, peak in peaks.items() if peak < 3] == []
    assert rewrite.messages == []
    # Calls may start before an earlier one has failed, so their number may differ.
    assert without_counts(results, fails) == without_counts(serial, fails)


@pytest.mark.one_jdk
@pytest.mark.parametrize("name", OVERLAPPING)
def test_a_window_of_one_turns_that_off(workspace, compile_cases, name):
    jar = compile_cases(name)
    output = workspace.rewrite(jar).output
    results, peaks = run_cases(workspace, output, name, options=["-Dproxyc.window=1", *SLOW])

    assert results == run_cases(workspace, jar, name)[0]
    assert {case for case, peak in peaks.items() if peak > 1} <= SEVERAL_MARKERS


@pytest.mark.every_compiler
@pytest.mark.parametrize("name", ["SerialStreams", "SerialSteps"])
def test_nothing_moves_where_that_could_be_seen(workspace, compile_cases, name):
    jar = compile_cases(name)
    output = workspace.rewrite(jar).output
    serial, _ = run_cases(workspace, jar, name)
    results, _ = run_cases(workspace, output, name, options=SLOW)

    is_ahead = STARTS_AHEAD.__contains__
    assert without_counts(results, is_ahead) == without_counts(serial, is_ahead)


@pytest.mark.one_jdk
def test_a_stage_that_cannot_look_ahead_says_why_and_its_remedy_works(workspace):
    source = """
        import java.util.stream.*;

        public class Main {
          public static void main(String[] args) {
            Stream.of("a", "b")
                .map(id -> dev.proxyc.Async.invoke(id.trim()))
                %s.forEach(id -> { if (id.isEmpty()) throw new IllegalStateException(); });
          }
        }
    """
    warning, cause, fix = workspace.rewrite(workspace.compile(source % "")).messages
    cured = workspace.rewrite(workspace.compile(source % ".toList()"))

    assert (warning.line, warning.rule, cause.line) == (6, "claimed-at-once", 7)
    assert "may throw" in cause.text
    assert "toList()" in fix.text
    assert (cured.messages, cured.summary["look_aheads"]) == ([], 1)


def test_a_long_stream_needs_only_its_window(workspace):
    jar = workspace.compile("""
        import java.util.concurrent.atomic.AtomicInteger;
        import java.util.stream.*;

        public class Main {
          static final AtomicInteger OPEN = new AtomicInteger();

          static int[] page(int number) { OPEN.incrementAndGet(); return new int[1000]; }

          public static void main(String[] args) {
            java.util.concurrent.Executor here = Runnable::run;
            long size = IntStream.range(0, 1_000_000)
                .mapToObj(i -> java.util.Optional.of(dev.proxyc.Async.invoke(here, page(i))))
                .mapToLong(page -> page.isPresent() ? 1000 : 0)
                .sum();
            System.out.println(size + " " + OPEN);
          }
        }
    """)
    rewrite = workspace.rewrite(jar)
    class_path = [rewrite.output, *workspace.class_path]
    result = workspace.jdk.java("Main", class_path=class_path, options=["-Xmx24m"])

    assert (rewrite.summary["look_aheads"], rewrite.summary["steps"]) == (1, 1)
    assert result.check().lines == ["1000000000 1000000"]


def test_a_long_loop_into_a_list_keeps_to_the_window(workspace):
    jar = workspace.compile("""
        import java.util.*;
        import java.util.concurrent.atomic.AtomicInteger;

        public class Main {
          static final AtomicInteger OPEN = new AtomicInteger(), MOST = new AtomicInteger();

          static String slow(int number) throws InterruptedException {
            MOST.accumulateAndGet(OPEN.incrementAndGet(), Math::max);
            Thread.sleep(5);
            OPEN.decrementAndGet();
            return "";
          }

          public static void main(String[] args) throws InterruptedException {
            List<String> all = new ArrayList<>();
            for (int i = 0; i < 200; i++) all.add(dev.proxyc.Async.invoke(slow(i)));
            System.out.println(String.join("", all) + MOST);
          }
        }
    """)
    class_path = [workspace.rewrite(jar).output, *workspace.class_path]
    result = workspace.jdk.java("Main", class_path=class_path, options=["-Dproxyc.window=8"])

    assert 1 < int(result.check().stdout) <= 8
