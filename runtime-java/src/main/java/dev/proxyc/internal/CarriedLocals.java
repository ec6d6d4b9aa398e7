package dev.proxyc.internal;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** The thread-locals that the program has given to Async.carry. None is kept alive by that. */
public final class CarriedLocals {
  private static final Entry[] NONE = {};

  /** Replaced, under the class's monitor, at each change. */
  private static volatile Entry[] entries = NONE;

  private CarriedLocals() {}

  /** Carries a thread-local from now on, for the class that called {@code api}. */
  public static void add(ThreadLocal<?> local, Class<?> api) {
    boolean hasInitialValue =
        local.getClass() != ThreadLocal.class && local.getClass() != InheritableThreadLocal.class;
    update(new Entry(local, hasInitialValue ? loaderOfCaller(api) : null));
  }

  static boolean any() {
    return entries.length > 0;
  }

  static Runnable carry(Runnable call, Class<?> host) {
    Runnable action = call;
    for (Entry entry : entries) {
      ThreadLocal<Object> local = entry.get();
      if (local == null) {
        update(null);
      } else if (entry.appliesTo(host)) {
        action = new Value(local).carry(action);
      }
    }
    return action;
  }

  /** Drops the entries that have been collected, and adds one unless it is null or known. */
  private static synchronized void update(Entry added) {
    List<Entry> kept = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.get() != null && (added == null || entry.get() != added.get())) {
        kept.add(entry);
      }
    }
    if (added != null) {
      kept.add(added);
    }
    entries = kept.toArray(NONE);
  }

  private static ClassLoader loaderOfCaller(Class<?> api) {
    List<Stacks.Frame> frames = Stacks.above(Void.class);
    for (int i = 1; i < frames.size(); i++) {
      if (frames.get(i - 1).type == api) {
        return frames.get(i).type.getClassLoader();
      }
    }
    return Thread.currentThread().getContextClassLoader();
  }

  private static final class Entry extends WeakReference<ThreadLocal<Object>> {
    /**
     * The application that it belongs to, or null for all. Reading it for another application's
     * call would leave its initial value, and so its class loader, in that one's threads.
     */
    private final Reference<ClassLoader> application;

    @SuppressWarnings("unchecked") // It is only given values that it has had.
    Entry(ThreadLocal<?> local, ClassLoader application) {
      super((ThreadLocal<Object>) local);
      boolean shared = application == null || application == Entry.class.getClassLoader();
      this.application = shared ? null : new WeakReference<>(application);
    }

    boolean appliesTo(Class<?> host) {
      return application == null
          || isSeenBy(host.getClassLoader())
          || isSeenBy(Thread.currentThread().getContextClassLoader());
    }

    private boolean isSeenBy(ClassLoader loader) {
      for (ClassLoader next = loader; next != null; next = next.getParent()) {
        if (next == application.get()) {
          return true;
        }
      }
      return false;
    }
  }

  private static final class Value extends ThreadValue {
    private final ThreadLocal<Object> local;

    Value(ThreadLocal<Object> local) {
      this.local = local;
    }

    @Override
    Object get() {
      return local.get();
    }

    @Override
    void set(Object value) {
      local.set(value);
    }
  }
}
