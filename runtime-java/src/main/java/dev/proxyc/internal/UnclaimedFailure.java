package dev.proxyc.internal;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A failure that no claim has thrown yet. It goes to the uncaught-exception handler once none can:
 * when its proxy is collected, or when the JVM exits.
 *
 * <p>Only the proxy refers to this object strongly, because the exception or the handler may lead
 * back to the proxy. A Cleaner or a phantom reference would have to hold both, and so keep all of
 * it alive. A finalizer alone is given the garbage itself.
 */
final class UnclaimedFailure {
  private static final ReferenceQueue<UnclaimedFailure> COLLECTED = new ReferenceQueue<>();

  /** Also the lock for {@link #hook}. Nothing waits while holding it. */
  private static final Set<Reference<UnclaimedFailure>> PENDING = new LinkedHashSet<>();

  /** Exists only while a failure is pending, since it keeps the runtime's class loader alive. */
  private static Thread hook;

  private final Reference<UnclaimedFailure> entry = new WeakReference<>(this, COLLECTED);
  private final Reference<Thread> thread = new WeakReference<>(Thread.currentThread());
  private final Exit exit = Workers.exitOfCurrentWork();

  /** Null once dismissed, so that waiting for the finalizer keeps nothing alive. */
  private Throwable failure;

  /** Read now, because a thread that has ended has none. */
  private Thread.UncaughtExceptionHandler handler =
      Thread.currentThread().getUncaughtExceptionHandler();

  private UnclaimedFailure(Throwable failure) {
    this.failure = failure;
  }

  static UnclaimedFailure watch(Throwable failure) {
    UnclaimedFailure unclaimed = new UnclaimedFailure(failure);
    synchronized (PENDING) {
      // These would pile up in a JVM that runs no finalizers.
      for (Object gone = COLLECTED.poll(); gone != null; gone = COLLECTED.poll()) {
        PENDING.remove(gone);
      }
      PENDING.add(unclaimed.entry);
      updateHook();
    }
    return unclaimed;
  }

  /** Returns the report that was still to be made, or null. */
  synchronized Runnable dismiss() {
    if (failure == null) {
      return null;
    }
    Runnable report = reportOf(failure, handler, thread.get());
    failure = null;
    handler = null;
    synchronized (PENDING) {
      PENDING.remove(entry);
      updateHook();
    }
    return report;
  }

  @Override
  @SuppressWarnings({"deprecation", "removal"})
  protected void finalize() {
    Runnable report = dismiss();
    if (report == null) {
      return;
    }
    if (Exit.hasBegun()) {
      report.run();
    } else {
      // The handler is the program's code, which must not hold up the JVM's finalizer thread.
      DefaultExecutor.builtIn().execute(report, exit);
    }
  }

  private static Runnable reportOf(
      Throwable failure, Thread.UncaughtExceptionHandler handler, Thread source) {
    return () ->
        Throwables.reportUncaught(
            handler, source == null ? Thread.currentThread() : source, failure);
  }

  private static void updateHook() {
    try {
      if (hook == null && !PENDING.isEmpty()) {
        Thread atExit = Threads.nonDaemon("proxyc-exit", UnclaimedFailure::reportAll);
        Runtime.getRuntime().addShutdownHook(atExit);
        hook = atExit;
      } else if (hook != null && PENDING.isEmpty()) {
        Runtime.getRuntime().removeShutdownHook(hook);
        hook = null;
      }
    } catch (IllegalStateException | SecurityException exitingOrForbidden) {
      // The proxy must still finish, so that claims throw.
    }
  }

  @SuppressWarnings("removal")
  private static void reportAll() {
    List<UnclaimedFailure> reachable = new ArrayList<>();
    synchronized (PENDING) {
      PENDING.forEach(entry -> reachable.add(entry.get()));
    }
    if (reachable.contains(null)) {
      System.runFinalization();
    }
    for (UnclaimedFailure unclaimed : reachable) {
      Runnable report = unclaimed == null ? null : unclaimed.dismiss();
      if (report != null) {
        report.run();
      }
    }
  }
}
