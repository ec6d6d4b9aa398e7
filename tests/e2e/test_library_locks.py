"""A proxy is not claimed under a lock that a library holds while it calls back."""

import pytest

from e2e.serial import reasons, run_both

pytestmark = pytest.mark.one_jdk

LIBRARY = """
    import java.util.*;
    import java.util.concurrent.locks.Lock;
    public class Bus {
      private final List<Runnable> listeners = new ArrayList<>();
      public synchronized void listen(Runnable listener) { listeners.add(listener); }
      public synchronized void publish() { listeners.forEach(Runnable::run); }
      public synchronized int size() { return listeners.size(); }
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
    rewrite, lines = run_both(workspace, PROGRAM.format(body=BODIES[body]), library=[LIBRARY])
    assert lines == ["1"]
    assert "lock" in reasons(rewrite)
