package dev.proxyc.internal;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.reflect.Array;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The weak identity table of tracked arrays and containers. */
public final class HolderTable {
  private static final Map<Object, Holder> HOLDERS = new ConcurrentHashMap<>();
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

  private HolderTable() {}

  /** Adds an array or a known container. Anything else stays untracked, which is always safe. */
  public static void track(Object target, Reach reach) {
    if (target == null) {
      return;
    }
    ContainerKind kind = ContainerKind.of(target.getClass());
    if (kind != null) {
      add(new ContainerHolder(target, kind, COLLECTED));
    } else if (target.getClass().isArray() && Array.getLength(target) > 0) {
      add(new ArrayHolder(target, reach, COLLECTED));
    }
  }

  /** Adds a container of a class that a user's spec has modelled. */
  public static void adopt(Object container, Class<?> owner, String method) {
    Replacer replacer = ContainerKind.of(container.getClass());
    if (replacer == null) {
      replacer = UsersContainers.adopt(container, owner, method);
    }
    if (replacer != null) {
      add(new ContainerHolder(container, replacer, COLLECTED));
    }
  }

  /** Whether nothing is tracked. */
  public static boolean isEmpty() {
    return HOLDERS.isEmpty();
  }

  /** Returns the holder of any object or null, or null if it has none. */
  public static Holder find(Object target) {
    // The class test comes first, because giving an object its identity hash is a call into the
    // JVM.
    if (target == null || isEmpty() || !canBeTracked(target.getClass())) {
      return null;
    }
    expunge();
    return HOLDERS.get(new Lookup(target));
  }

  static void forget(Reference<?> holder) {
    HOLDERS.remove(holder);
    Reaper.unwatch(holder);
  }

  /** Waits so long for a target to be collected, and forgets all that have been. */
  static void awaitCollection(long millis) throws InterruptedException {
    Reference<?> stale = COLLECTED.remove(millis);
    if (stale != null) {
      forget(stale);
      expunge();
    }
  }

  private static void add(Holder holder) {
    expunge();
    HOLDERS.putIfAbsent(holder, holder);
  }

  private static boolean canBeTracked(Class<?> type) {
    return type.isArray() || ContainerKind.of(type) != null || UsersContainers.isAdopted(type);
  }

  private static void expunge() {
    for (Reference<?> stale = COLLECTED.poll(); stale != null; stale = COLLECTED.poll()) {
      forget(stale);
    }
  }
}
