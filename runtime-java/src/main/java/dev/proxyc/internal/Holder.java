package dev.proxyc.internal;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * What is known about one tracked array or container, its target. It is open while it may take in
 * proxies, and dirty while it may have some.
 *
 * <p>Claiming alternates between a sweep, which swaps finished proxies for their values and runs no
 * call, and finishing the others, which touches no element. So a call that changes the target never
 * meets a half-done traversal, and no thread waits while it holds this object's monitor.
 */
public abstract class Holder extends WeakReference<Object> {
  /** A sweep is linear, so a loop that stores and then sweeps must stop making work for it. */
  private static final int SWEEPS_BEFORE_THRIFT = 16;

  private final int hash;
  private volatile boolean closed;
  private volatile boolean dirty;

  /** Read without the monitor, since it only tunes. */
  private int sweeps;

  Holder(Object target, ReferenceQueue<Object> collected) {
    super(target, collected);
    hash = System.identityHashCode(target);
  }

  /** Swaps in the value of each proxy that has one, and lists the others in order. */
  abstract void sweep(Object target, List<Proxy> remaining);

  /** Claims every element in place. If a claim throws, the holder stays dirty. */
  public final void claimAll(Object target) {
    while (dirty) {
      finishInOrder(sweepIfDirty(target));
    }
  }

  /** Claims every element in place, and takes in no more proxies. */
  public final void release(Object target) {
    closed = true;
    claimAll(target);
    HolderTable.forget(this);
  }

  /** Whether a proxy is to be stored as it is, rather than claimed. */
  final boolean welcomes(Proxy proxy) {
    return !closed && (sweeps < SWEEPS_BEFORE_THRIFT || !proxy.hasSucceeded());
  }

  final boolean isDirty() {
    return dirty;
  }

  final void markDirty() {
    if (!dirty) {
      dirty = true;
    }
  }

  private synchronized List<Proxy> sweepIfDirty(Object target) {
    List<Proxy> remaining = new ArrayList<>();
    if (dirty) {
      sweep(target, remaining);
      sweeps = Math.min(sweeps + 1, SWEEPS_BEFORE_THRIFT);
      dirty = !remaining.isEmpty();
    }
    return remaining;
  }

  /** Only the first may throw: a call that runs may remove those after it from the target. */
  private static void finishInOrder(List<Proxy> proxies) {
    if (!proxies.isEmpty()) {
      proxies.get(0).get();
    }
    for (Proxy proxy : proxies) {
      if (!proxy.isReady()) {
        proxy.finish();
      }
      if (!proxy.hasSucceeded()) {
        return;
      }
    }
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  @Override
  public final boolean equals(Object other) {
    Object target = get();
    return other == this
        || (target != null && other instanceof Holder && ((Holder) other).get() == target);
  }
}
