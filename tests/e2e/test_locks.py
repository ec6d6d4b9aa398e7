"""A future is not claimed under a lock that its call needs, however either comes by it."""

import pytest

from e2e.serial import run_both

pytestmark = pytest.mark.one_jdk

LIBRARY = """
    import java.util.*;
    import java.util.concurrent.locks.Lock;
    public class Bus {
      private final List<Runnable> listeners = new ArrayList<>();
      public synchronized void listen(Runnable listener) { listeners.add(listener); }
      public synchronized void publish() { listeners.forEach(Runnable::run); }
      public synchronized int size() { return listeners.size(); }
      private final Lock gate = new java.util.concurrent.locks.ReentrantLock();
      public void enter() { gate.lock(); }
      public void leave() { gate.unlock(); }
      public static void under(Lock lock, Runnable body) {
        lock.lock();
        try { body.run(); } finally { lock.unlock(); }
      }
    }
"""
PROGRAM = """
    import dev.proxyc.Async;
    import java.util.concurrent.locks.*;
    public class Main {{
      static final Lock LOCK = new ReentrantLock();
      interface Port {{ void send(); }}
      static final Bus BUS = new Bus();
      static int slowly(Runnable work) {{
        LockSupport.parkNanos(100_000_000);
        work.run();
        return 1;
      }}
      static synchronized void own() {{}}
      static synchronized void show(int value) {{ System.out.println(value); }}
      private static int kept;
      static void prepare() {{ kept = Async.invoke(slowly(() -> own())); }}
      static synchronized void showKept(boolean again) {{
        if (again) prepare();
        System.out.println(kept);
      }}
      public static void main(String[] args) {{ {body} }}
    }}
"""
BODIES = {
    "given-lock": """
        int one = Async.invoke(slowly(() -> { LOCK.lock(); LOCK.unlock(); }));
        Bus.under(LOCK, () -> System.out.println(one));
    """,
    "own-lock": """
        int one = Async.invoke(slowly(() -> BUS.size()));
        BUS.listen(() -> System.out.println(one));
        BUS.publish();
    """,
    "kept-listener": """
        BUS.listen(Main::own);
        show(Async.invoke(slowly(() -> BUS.publish())));
    """,
    "wrapped-lock": """
        int one = Async.invoke(slowly(() -> { BUS.enter(); BUS.leave(); }));
        BUS.enter();
        System.out.println(one);
        BUS.leave();
    """,
    "wrapper-interface": """
        Port port = new Port() { public void send() { LOCK.lock(); } };
        int one = Async.invoke(slowly(() -> { LOCK.lock(); LOCK.unlock(); }));
        port.send();
        System.out.println(one);
        LOCK.unlock();
    """,
    "varargs": """
        int one = Async.invoke(slowly(() -> System.out.print("")));
        System.out.printf("%s%n", new Object() { public String toString() { return "" + one; } });
    """,
    "static-callback": """
        java.util.List<Integer> all = new java.util.Vector<>(java.util.List.of(2, 1));
        int one = Async.invoke(slowly(() -> all.size()));
        java.util.Collections.sort(all, (left, right) -> one * (left - right));
        System.out.println(all.get(0));
    """,
    "marker-also-inside": "prepare(); showKept(false);",
    "method-reference": "show(Async.invoke(slowly(Main::own)));",
    "interface-reference": """
        Port port = new Port() { public void send() { own(); } };
        show(Async.invoke(slowly(port::send)));
    """,
    "outside-method-reference": """
        int one = Async.invoke(slowly(BUS::size));
        synchronized (BUS) { System.out.println(one); }
    """,
}


@pytest.mark.parametrize("body", BODIES)
def test_the_claim_comes_before_the_lock(workspace, body):
    _, lines = run_both(workspace, PROGRAM.format(body=BODIES[body]), library=[LIBRARY])
    assert lines == ["1"]
