package dev.proxyc.internal;

import static dev.proxyc.internal.Reflection.call;

import dev.proxyc.ContextCarrier;
import java.lang.reflect.Method;
import java.util.List;

/** Carries what the accessors in Micrometer's ContextRegistry give, unless it is a transaction. */
final class MicrometerCarrier implements ContextCarrier {
  private final Object registry;
  private final Method accessors;
  private final Method key;
  private final Method get;
  private final Method set;
  private final Method clear;
  private final Method restore;
  private final Method restoreNone;

  MicrometerCarrier(Class<?> type) throws ReflectiveOperationException {
    String name = Library.packageOf(type.getName()) + ".ThreadLocalAccessor";
    Class<?> accessor = Class.forName(name, false, type.getClassLoader());
    registry = type.getMethod("getInstance").invoke(null);
    accessors = type.getMethod("getThreadLocalAccessors");
    key = accessor.getMethod("key");
    get = accessor.getMethod("getValue");
    set = accessor.getMethod("setValue", Object.class);
    restore = accessor.getMethod("restore", Object.class);
    clear = orReset(accessor, "setValue");
    restoreNone = orReset(accessor, "restore");
  }

  /** Early releases have the one method for both. */
  private static Method orReset(Class<?> accessor, String name) throws NoSuchMethodException {
    try {
      return accessor.getMethod(name);
    } catch (NoSuchMethodException early) {
      return accessor.getMethod("reset");
    }
  }

  @Override
  public Runnable carry(Runnable call) {
    Object[] outermostFirst = ((List<?>) call(accessors, registry)).toArray();
    Runnable action = call;
    for (int i = outermostFirst.length - 1; i >= 0; i--) {
      Object accessor = outermostFirst[i];
      Object value = call(get, accessor);
      if (!isTransaction(accessor, value)) {
        Runnable inner = action;
        action = () -> runWith(accessor, value, inner);
      }
    }
    return action;
  }

  private void runWith(Object accessor, Object value, Runnable action) {
    Object own = call(get, accessor);
    // A transaction of this thread's own is left as it is.
    boolean sets = value != null || (own != null && !isTransaction(accessor, own));
    if (value != null) {
      call(set, accessor, value);
    } else if (sets) {
      call(clear, accessor);
    }
    try {
      action.run();
    } finally {
      if (sets && own != null) {
        call(restore, accessor, own);
      } else if (sets || (own == null && call(get, accessor) != null)) {
        call(restoreNone, accessor);
      }
    }
  }

  private boolean isTransaction(Object accessor, Object value) {
    return value != null
        && Transactions.isOne(value, call(key, accessor), accessor.getClass().getSimpleName());
  }
}
