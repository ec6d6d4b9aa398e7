package dev.proxyc.internal;

import java.lang.ref.ReferenceQueue;
import java.lang.reflect.Array;
import java.util.List;

/**
 * The pending elements of an array. While one is pending, the array has the default value in its
 * place, so any other value shows without a look-up that nothing is.
 */
public final class ArrayHolder extends Holder {
  /** Null, or as long as the array. Guarded by this object's monitor. */
  private Proxy[] pending;

  ArrayHolder(Object array, ReferenceQueue<Object> collected) {
    super(array, collected);
  }

  /** Returns the proxy that is pending at a valid index, or null. */
  public Proxy pendingAt(Object array, int index) {
    if (!isDirty()) {
      return null;
    }
    synchronized (this) {
      Proxy proxy = pending == null ? null : pending[index];
      if (proxy != null) {
        // Spares later loads the look-up, and frees a result that refers back to the array.
        moveIn(array, index);
      }
      return proxy;
    }
  }

  /** Keeps a proxy aside and returns true, unless it has to be claimed. */
  public synchronized boolean keepAside(Object array, int index, Proxy proxy) {
    if (!welcomes(proxy)) {
      return false;
    }
    ArrayElements.set(array, index, null);
    if (pending == null) {
      pending = new Proxy[Array.getLength(array)];
    }
    pending[index] = proxy;
    markDirty();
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
      if (pending != null) {
        pending[index] = null;
      }
    }
  }

  @Override
  void sweep(Object array, List<Proxy> remaining) {
    for (int index = 0; index < pending.length; index++) {
      Proxy proxy = pending[index];
      if (proxy == null || moveIn(array, index)) {
        continue;
      }
      if (remaining.isEmpty() && proxy.hasSucceeded()) {
        // It has just finished, or else its value does not fit and the JVM says so.
        overwrite(array, index, proxy.get());
      } else {
        remaining.add(proxy);
      }
    }
    if (remaining.isEmpty()) {
      pending = null;
    }
  }

  private boolean moveIn(Object array, int index) {
    Proxy proxy = pending[index];
    if (!proxy.hasSucceeded() || !ArrayElements.accepts(array, proxy.get())) {
      return false;
    }
    ArrayElements.set(array, index, proxy.get());
    pending[index] = null;
    return true;
  }
}
