package dev.proxyc.internal;

import java.lang.ref.ReferenceQueue;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The pending elements of an array. While one is pending, the array has the default value in its
 * place, so any other value shows without a look-up that nothing is.
 *
 * <p>A pending proxy is held strongly, and must not keep the array alive. So a call that has been
 * started moves its result in as it ends, and one that may never run is refused if it could refer
 * to the array.
 */
public final class ArrayHolder extends Holder {
  private final Reach reach;

  /** By index, so that a sweep costs nothing for other elements. Guarded by the monitor. */
  private final NavigableMap<Integer, Proxy> pending = new TreeMap<>();

  ArrayHolder(Object array, Reach reach, ReferenceQueue<Object> collected) {
    super(array, collected);
    this.reach = reach;
  }

  /** Returns the proxy that is pending at a valid index, or null. */
  public Proxy pendingAt(Object array, int index) {
    if (!isDirty()) {
      return null;
    }
    synchronized (this) {
      Proxy proxy = pending.get(index);
      if (proxy != null) {
        // Spares later loads the look-up.
        moveIn(array, index, proxy);
      }
      return proxy;
    }
  }

  /** Keeps a proxy aside and returns true, unless it has to be claimed. */
  public boolean keepAside(Object array, int index, Proxy proxy) {
    Proxy source = sourceOf(proxy);
    Invocation suspended = source instanceof Suspension ? ((Suspension) source).invocation() : null;
    if (suspended != null && reach.isOpenTo(suspended)) {
      return false;
    }
    synchronized (this) {
      if (!isOpen()) {
        return false;
      }
      ArrayElements.set(array, index, null);
      pending.put(index, proxy);
      markDirty();
      if (suspended != null) {
        dropOnceCollected();
      }
    }
    if (source.isReady()) {
      settle(index, proxy);
    } else if (suspended == null && source instanceof Promise) {
      ((Promise) source).observe(() -> settle(index, proxy));
    }
    return true;
  }

  /** Stores a plain value in place of whatever is pending. */
  public void overwrite(Object array, int index, Object value) {
    if (!isDirty()) {
      ArrayElements.set(array, index, value);
      return;
    }
    synchronized (this) {
      ArrayElements.set(array, index, value);
      pending.remove(index);
      if (pending.isEmpty()) {
        markClean();
        Reaper.unwatch(this);
      }
    }
  }

  @Override
  void sweep(Object array, List<Proxy> remaining) {
    for (Map.Entry<Integer, Proxy> entry = pending.firstEntry();
        entry != null;
        entry = pending.higherEntry(entry.getKey())) {
      Proxy proxy = entry.getValue();
      if (moveIn(array, entry.getKey(), proxy)) {
        continue;
      }
      if (remaining.isEmpty() && proxy.hasSucceeded()) {
        // It has just finished, or else its value does not fit and the JVM says so.
        overwrite(array, entry.getKey(), proxy.get());
      } else {
        remaining.add(proxy);
      }
    }
  }

  private static Proxy sourceOf(Proxy proxy) {
    Proxy source = proxy;
    while (source instanceof DerivedProxy) {
      source = ((DerivedProxy) source).target;
    }
    return source;
  }

  /** May run on the thread that has finished the call. */
  private synchronized void settle(int index, Proxy proxy) {
    Object array = get();
    if (array == null) {
      pending.clear();
      return;
    }
    try {
      if (pending.get(index) != proxy || moveIn(array, index, proxy)) {
        return;
      }
    } catch (NullPointerException owed) {
      // A null check has been put off, and the claim that is to throw this is yet to come.
    }
    dropOnceCollected();
  }

  private void dropOnceCollected() {
    if (reach == Reach.LOCALS) {
      Reaper.watch(this);
      if (get() == null) {
        // The table may have forgotten this holder already, and would not do so again.
        Reaper.unwatch(this);
      }
    }
  }

  private boolean moveIn(Object array, int index, Proxy proxy) {
    if (!proxy.hasSucceeded() || !ArrayElements.accepts(array, proxy.get())) {
      return false;
    }
    overwrite(array, index, proxy.get());
    return true;
  }
}
