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
  private final int hash;
  private volatile boolean closed;
  private volatile boolean dirty;

  /** Made at the first future. Two threads may each make one, which only loosens the bound. */
  private Window window;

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

  /** Waits if a window of the futures that it was given are unfinished. Not under the monitor. */
  public final void makeRoomFor(Object element) {
    Object source = element instanceof DerivedProxy ? ((DerivedProxy) element).target : element;
    if (Window.SIZE == 1 || !(source instanceof Task) || ((Task) source).isReady()) {
      return;
    }
    Window known = window;
    if (known == null) {
      window = known = new Window();
    }
    known.add((Task) source);
  }

  /** Takes in no more proxies. The monitor makes it wait for a store that has begun. */
  public final synchronized void close() {
    closed = true;
  }

  /** Claims every element in place, and takes in no more proxies. */
  public final void release(Object target) {
    close();
    claimAll(target);
    HolderTable.forget(this);
  }

  final boolean isOpen() {
    return !closed;
  }

  final boolean isDirty() {
    return dirty;
  }

  final void markDirty() {
    if (!dirty) {
      dirty = true;
    }
  }

  /** Needs the monitor. */
  final void markClean() {
    dirty = false;
  }

  private synchronized List<Proxy> sweepIfDirty(Object target) {
    List<Proxy> remaining = new ArrayList<>();
    if (dirty) {
      sweep(target, remaining);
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
