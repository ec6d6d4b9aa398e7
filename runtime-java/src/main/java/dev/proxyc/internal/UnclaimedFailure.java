package dev.proxyc.internal;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A failure that no claim has thrown yet. It goes to the uncaught-exception handler once none can:
 * when its proxy is collected, or when the JVM exits. The thread and the shutdown hook that see to
 * this exist only while there are such failures.
 */
final class UnclaimedFailure extends PhantomReference<Outcome> {
  private static final long POLL_MILLIS = 1000;
  private static final ReferenceQueue<Outcome> COLLECTED = new ReferenceQueue<>();

  /** Also the lock for {@link #hook}. Nothing waits while holding it. */
  private static final Set<UnclaimedFailure> PENDING = new LinkedHashSet<>();

  private static Thread hook;

  private final Throwable failure;

  /** Weak, because a thread may refer to its task, which is the proxy, even after it has ended. */
  private final Reference<Thread> thread = new WeakReference<>(Thread.currentThread());

  /** Read now, because a thread that has ended has none. */
  private final Thread.UncaughtExceptionHandler handler =
      Thread.currentThread().getUncaughtExceptionHandler();

  private UnclaimedFailure(Outcome outcome, Throwable failure) {
    super(outcome, COLLECTED);
    this.failure = failure;
  }

  static UnclaimedFailure watch(Outcome outcome, Throwable failure) {
    UnclaimedFailure unclaimed = new UnclaimedFailure(outcome, failure);
    synchronized (PENDING) {
      PENDING.add(unclaimed);
      if (hook == null) {
        startWatching();
      }
    }
    return unclaimed;
  }

  /** Returns whether the failure was still pending. */
  boolean dismiss() {
    synchronized (PENDING) {
      return PENDING.remove(this);
    }
  }

  private void report() {
    if (dismiss()) {
      Thread source = thread.get();
      Throwables.reportUncaught(handler, source == null ? Thread.currentThread() : source, failure);
    }
  }

  private static void startWatching() {
    try {
      Thread atExit = Threads.nonDaemon("proxyc-exit", UnclaimedFailure::reportAll);
      Runtime.getRuntime().addShutdownHook(atExit);
      hook = atExit;
      Threads.daemon("proxyc-failures", UnclaimedFailure::reportCollected).start();
    } catch (IllegalStateException | SecurityException | OutOfMemoryError cannotWatch) {
      // The JVM is exiting or out of threads. The proxy must still finish, so that claims throw.
    }
  }

  private static void reportCollected() {
    do {
      try {
        Reference<?> collected = COLLECTED.remove(POLL_MILLIS);
        if (collected != null) {
          // Once dismissed the failure is out of the hook's sight, so the JVM must wait for it.
          KeepAlive.hold();
          ((UnclaimedFailure) collected).report();
          KeepAlive.release();
        }
      } catch (InterruptedException early) {
        // This thread ends when nothing is pending, not on request.
      }
    } while (!stopWatchingIfIdle());
  }

  private static boolean stopWatchingIfIdle() {
    synchronized (PENDING) {
      if (!PENDING.isEmpty()) {
        return false;
      }
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException exiting) {
        // The hook is running, and finds nothing to report.
      }
      hook = null;
      return true;
    }
  }

  private static void reportAll() {
    List<UnclaimedFailure> all;
    synchronized (PENDING) {
      all = new ArrayList<>(PENDING);
    }
    all.forEach(UnclaimedFailure::report);
  }
}
