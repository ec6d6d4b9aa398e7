package dev.proxyc.internal;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;

/** Keeps a loop that fills a container or an array from starting all its calls at once. */
final class Window {
  /** How many calls a loop or a stream may have under way. With 1, nothing is put off. */
  static final int SIZE = Math.max(1, Integer.getInteger("proxyc.window", 256));

  /** A call may be waiting for the code after the loop, such as for a lock to be released. */
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(2);

  /** Weakly, since a result may refer to the container, which this must not keep alive. */
  private final ArrayDeque<WeakReference<Proxy>> underWay = new ArrayDeque<>();

  private long size = SIZE;

  /** Notes a future. If that fills the window, waits for the oldest, but does not claim it. */
  void add(Proxy future) {
    Proxy oldest = overflow(future);
    if (oldest != null && !oldest.finishWithin(PATIENCE)) {
      widen();
    }
  }

  private synchronized Proxy overflow(Proxy future) {
    while (!underWay.isEmpty() && hasEnded(underWay.peek().get())) {
      underWay.remove();
    }
    underWay.add(new WeakReference<>(future));
    return underWay.size() >= size ? underWay.remove().get() : null;
  }

  private static boolean hasEnded(Proxy future) {
    return future == null || future.isReady();
  }

  private synchronized void widen() {
    size *= 2;
  }
}
