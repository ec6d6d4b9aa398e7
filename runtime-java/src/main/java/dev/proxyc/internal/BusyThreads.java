package dev.proxyc.internal;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A flag for each platform thread that holds the JVM alive while it runs a call. Only its thread
 * writes a flag, so a hold costs no atomic instruction, and workers share no counter.
 */
final class BusyThreads {
  // A class of the JDK, so that an idle thread does not keep this class loader alive.
  private static final ThreadLocal<AtomicBoolean> OWN = new ThreadLocal<>();

  /** Weak, so that a flag goes with its thread. Guarded by itself. */
  private static final Set<AtomicBoolean> ALL = Collections.newSetFromMap(new WeakHashMap<>());

  private BusyThreads() {}

  static AtomicBoolean ownFlag() {
    AtomicBoolean flag = OWN.get();
    return flag != null ? flag : register();
  }

  static boolean any() {
    synchronized (ALL) {
      for (AtomicBoolean flag : ALL) {
        if (flag.get()) {
          return true;
        }
      }
      return false;
    }
  }

  private static AtomicBoolean register() {
    AtomicBoolean flag = new AtomicBoolean();
    synchronized (ALL) {
      ALL.add(flag);
    }
    OWN.set(flag);
    return flag;
  }
}
