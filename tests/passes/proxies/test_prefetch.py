"""Prefetched calls start early where nothing can tell, and the build says why they do not."""

import pytest

PROGRAM = """
    import dev.proxyc.*;
    import java.util.*;
    import java.util.concurrent.*;
    import java.util.concurrent.atomic.*;

    public class Main {
      static final AtomicInteger CALLS = new AtomicInteger(), OPEN = new AtomicInteger();
      static final AtomicInteger MOST = new AtomicInteger();
      static final List<Integer> IDS = List.of(1, 2, 3, 4);
      int rate = 1;
      int cursor;
      final Map<Integer, Integer> memo = new HashMap<>();

      record Key(int id) {}

      static int slow(int id) {
        CALLS.incrementAndGet();
        MOST.accumulateAndGet(OPEN.incrementAndGet(), Math::max);
        java.util.concurrent.locks.LockSupport.parkNanos(2_000_000);
        OPEN.decrementAndGet();
        return id;
      }

      static int slow(Key key) { return slow(key.id()); }
      static int sum(List<Integer> all) { return slow(all.size()); }
      int scaled(int id) { return slow(id) * rate; }
      int remembered(int id) { memo.put(id, id); return slow(memo.size()); }
      synchronized int guarded(int id) { return slow(id) * rate; }
      int next() { return ++cursor; }
      static void show(Object what) { System.out.println(what); }

      %s

      public static void main(String[] args) throws Exception {
        new Main().run();
      }
    }
"""

REFUSED = {
    "changed_field": (
        "void run() { for (int id : IDS) { show(Async.prefetch(scaled(id))); rate++; } }",
        "may change what the call reads",
    ),
    "changed_argument": (
        """void run() {
          List<Integer> seen = new ArrayList<>();
          for (int id : IDS) { seen.add(id); show(Async.prefetch(sum(seen))); }
        }""",
        "may change what the call reads",
    ),
    "changed_alias": (
        """static int hash(int[] all) { return slow(Arrays.hashCode(all)); }
        void run() { int[] all = {0}; over(all, all); }
        void over(int[] all, int[] same) {
          for (int id : IDS) { show(Async.prefetch(hash(all))); same[0] += id; }
        }""",
        "may change what the call reads",
    ),
    "changed_entry": (
        """static int at(Map<Integer, Integer> map, int id) { return slow(map.get(id)); }
        static Map<Integer, Integer> make() { return new TreeMap<>(Map.of(1, 1, 2, 2)); }
        void run() {
          Map<Integer, Integer> map = make();
          for (Map.Entry<Integer, Integer> entry : map.entrySet()) {
            entry.setValue(6);
            show(Async.prefetch(at(map, entry.getKey())));
          }
        }""",
        "may change what the call reads",
    ),
    "changed_neighbour": (
        """Main next = this;
        void run() {
          Main first = new Main();
          first.next = this;
          for (Main each : List.of(first, this)) {
            show(Async.prefetch(each.scaled(1)));
            each.next.rate = 8;
          }
        }""",
        "may change what the call reads",
    ),
    "read_neighbour": (
        """Main next = this;
        int ofNext() { return slow(next.rate); }
        void run() {
          Main second = new Main();
          second.next = this;
          for (Main each : List.of(this, second))
            show(each.rate = Async.prefetch(each.ofNext()) + 1);
        }""",
        "may change what the call reads",
    ),
    "read_neighbour_in_a_new_list": (
        """Main next = this;
        int ofNext() { return slow(next.rate); }
        static List<Main> linked() {
          List<Main> all = new ArrayList<>();
          for (int i = 0; i < 3; i++) all.add(new Main());
          for (int i = 1; i < 3; i++) all.get(i).next = all.get(i - 1);
          return all;
        }
        void run() {
          linked().forEach(each -> show(each.rate = Async.prefetch(each.ofNext()) + 1));
        }""",
        "may change what the call reads",
    ),
    "changed_in_a_collector": (
        """void run() {
          show(IDS.stream().collect(java.util.stream.Collectors.toMap(
              id -> rate++, id -> Async.prefetch(scaled(id)))));
        }""",
        "may change what the call reads",
    ),
    "race": (
        "void run() { for (int id : IDS) show(Async.prefetch(remembered(id))); }",
        "would race",
    ),
    "lock": (
        "synchronized void run() { for (int id : IDS) show(Async.prefetch(guarded(id))); }",
        "need a lock",
    ),
    "earlier_result": (
        "void run() { for (int id = 1; id < 5; ) show(id = Async.prefetch(slow(id + 1))); }",
        "depend on the result of a prefetch",
    ),
    "getter_with_effect": (
        "void run() { for (int id : IDS) show(Async.prefetch(slow(next()))); }",
        "depend on Main.next",
    ),
    "iterator": (
        """void run() { over(IDS.iterator()); }
        void over(Iterator<Integer> ids) {
          while (ids.hasNext()) show(Async.prefetch(slow(ids.next())));
        }""",
        "read only once",
    ),
    "endless_stream": (
        """void run() {
          show(java.util.stream.Stream.iterate(1, id -> id | 2).filter(id -> id == 1)
              .map(id -> Async.prefetch(slow(id))).findFirst());
        }""",
        "read only once",
    ),
    "new_operand": (
        "void run() { for (int id : IDS) show(Async.prefetch(slow(new Key(id)))); }",
        "makes an operand anew",
    ),
    "cache_in_a_helper": (
        """static int cached(Map<Integer, Integer> cache, int id) { return cache.get(id); }
        void run() {
          Map<Integer, Integer> cache = new LinkedHashMap<>(8, 1, true);
          for (int id : IDS) cache.put(id, id);
          for (int id : IDS) if (Async.prefetch(slow(cached(cache, id))) == 1) break;
          show(cache);
        }""",
        "depend on Main.cached",
    ),
    "alone": ("void run() { show(Async.prefetch(slow(1))); }", "in no loop"),
}


def run(workspace, jar, *options):
    class_path = [jar, *workspace.class_path]
    return workspace.jdk.java("Main", class_path=class_path, options=options).check()


@pytest.mark.one_jdk
@pytest.mark.parametrize("name", REFUSED)
def test_a_call_that_cannot_run_ahead_says_why_and_runs_in_place(workspace, name):
    code, cause = REFUSED[name]
    jar = workspace.compile(PROGRAM % code)
    rewrite = workspace.rewrite(jar)
    after = run(workspace, rewrite.output)

    warning, note, _ = rewrite.messages
    assert (warning.rule, rewrite.summary["overlapping_markers"]) == ("claimed-at-once", 0)
    assert cause in note.text
    assert (after.lines, after.stderr) == (run(workspace, jar).lines, "")


@pytest.mark.parametrize(
    "locked",
    ["synchronized (MONITOR) { %s }", "LOCK.lock(); try { %s } finally { LOCK.unlock(); }"],
    ids=["monitor", "lock"],
)
def test_a_call_that_needs_a_lock_of_a_caller_is_made_afresh(workspace, locked):
    code = f"""
        static final Object MONITOR = new Object();
        static final java.util.concurrent.locks.Lock LOCK =
            new java.util.concurrent.locks.ReentrantLock();
        static int needsIt(int id) {{ {locked % "return id;"} }}
        void loop() {{ for (int id : IDS) show(Async.prefetch(needsIt(id))); }}
        void run() {{ {locked % "loop();"} }}
    """
    output = workspace.rewrite(workspace.compile(PROGRAM % code)).output

    assert run(workspace, output).lines == ["1", "2", "3", "4"]


@pytest.mark.one_jdk
def test_an_interrupt_of_the_loop_reaches_its_next_call(workspace):
    jar = workspace.compile(
        PROGRAM
        % """
        static int nap(int id) throws InterruptedException { Thread.sleep(1); return id; }
        void run() {
          try {
            for (int id : IDS) {
              show(Async.prefetch(nap(id)));
              if (id == 2) Thread.currentThread().interrupt();
            }
          } catch (InterruptedException e) {
            show("stopped");
          }
        }
        """
    )
    rewrite = workspace.rewrite(jar)

    assert rewrite.messages == []
    assert run(workspace, rewrite.output).lines == ["1", "2", "stopped"]


@pytest.mark.one_jdk
def test_a_one_shot_iterable_is_not_consumed(workspace):
    jar = workspace.compile(
        PROGRAM
        % """
        void run() { Iterator<Integer> once = IDS.iterator(); over(() -> once); }
        void over(Iterable<Integer> ids) { for (int id : ids) show(Async.prefetch(slow(id))); }
        """
    )
    assert run(workspace, workspace.rewrite(jar).output).lines == ["1", "2", "3", "4"]


@pytest.mark.one_jdk
def test_an_element_that_comes_again_is_seen_as_the_loop_has_left_it(workspace):
    jar = workspace.compile(
        PROGRAM
        % """
        static int read(Main each) { return slow(each.rate); }
        void run() {
          for (Main each : List.of(this, new Main(), this, this)) {
            show(Async.prefetch(read(each)));
            each.rate += 10;
          }
        }
        """
    )
    rewrite = workspace.rewrite(jar)

    assert rewrite.messages == []
    assert run(workspace, rewrite.output).lines == ["1", "1", "11", "21"]


@pytest.mark.one_jdk
@pytest.mark.parametrize("window", [1, 4])
def test_the_window_bounds_the_calls_under_way(workspace, window):
    jar = workspace.compile(
        PROGRAM
        % """
        void run() {
          for (int id = 0; id < 100; id++) if (Async.prefetch(slow(id)) != id) show("wrong");
          show(CALLS + " " + MOST);
        }
        """
    )
    output = workspace.rewrite(jar).output
    calls, most = map(int, run(workspace, output, f"-Dproxyc.window={window}").stdout.split())

    assert calls == 100
    assert min(window, 2) <= most <= window


@pytest.mark.one_jdk
@pytest.mark.parametrize("leave", ["break", "return", "throw new IllegalStateException()"])
def test_leaving_the_loop_cancels_the_rest_and_drops_their_failures(workspace, leave):
    jar = workspace.compile(
        PROGRAM
        % """
        static final CountDownLatch STARTED = new CountDownLatch(4), ENDED = new CountDownLatch(3);

        static int wait(int id) throws InterruptedException {
          try {
            STARTED.countDown();
            STARTED.await();
            if (id > 1) new CountDownLatch(1).await();
            return id;
          } finally {
            if (id > 1) ENDED.countDown();
          }
        }

        void loop() throws InterruptedException {
          for (int id : IDS) if (Async.prefetch(wait(id)) == 1) %s;
        }

        void run() throws Exception {
          Async.scope(() -> { try { loop(); } catch (IllegalStateException left) {} });
          ENDED.await();
          show("ended");
        }
        """
        % leave
    )
    after = run(workspace, workspace.rewrite(jar).output)

    assert (after.lines, after.stderr) == (["ended"], "")


@pytest.mark.one_jdk
def test_a_scout_that_keeps_guessing_wrong_gives_up(workspace):
    jar = workspace.compile(
        PROGRAM
        % """
        void run() {
          int[] ids = new int[300];
          for (int i = 0; i + 1 < ids.length; i++) ids[i + 1] = Async.prefetch(slow(ids[i])) + 1;
          show(ids[299] + " " + (CALLS.get() < 320));
        }
        """
    )
    output = workspace.rewrite(jar).output

    assert run(workspace, output, "-Dproxyc.window=4").lines == ["299 true"]


@pytest.mark.one_jdk
@pytest.mark.parametrize("ispec", ["inline.json", "completed.json"])
def test_under_another_ispec_the_call_runs_in_place(workspace, ispec):
    code = "void run() { for (int id : IDS) show(Async.prefetch(slow(id))); show(MOST); }"
    rewrite = workspace.rewrite(workspace.compile(PROGRAM % code), "--ispec", ispec)

    assert run(workspace, rewrite.output).lines == ["1", "2", "3", "4", "1"]
