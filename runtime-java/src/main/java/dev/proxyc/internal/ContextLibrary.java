package dev.proxyc.internal;

import static dev.proxyc.internal.Reflection.call;

import dev.proxyc.ContextCarrier;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;

/**
 * The libraries whose context is carried without any code, outermost first. Micrometer comes first
 * because its accessors may write to the others, which then put right what it has left.
 */
enum ContextLibrary {
  MICROMETER("io.micrometer.context.ContextRegistry") {
    @Override
    ContextCarrier bind(Class<?> registry) throws ReflectiveOperationException {
      return new MicrometerCarrier(registry);
    }
  },

  OPEN_TELEMETRY("io.opentelemetry.context.Context") {
    @Override
    ContextCarrier bind(Class<?> context) throws ReflectiveOperationException {
      Method current = context.getMethod("current");
      Method wrap = context.getMethod("wrap", Runnable.class);
      return action -> (Runnable) call(wrap, call(current, null), action);
    }
  },

  SLF4J("org.slf4j.MDC") {
    @Override
    ContextCarrier bind(Class<?> mdc) throws ReflectiveOperationException {
      return new StaticValue(
          mdc.getMethod("getCopyOfContextMap"),
          mdc.getMethod("setContextMap", Map.class),
          mdc.getMethod("clear"));
    }
  },

  SPRING_SECURITY("org.springframework.security.core.context.SecurityContextHolder") {
    @Override
    ContextCarrier bind(Class<?> holder) throws ReflectiveOperationException {
      return new SecurityValue(holder);
    }
  },

  SPRING_REQUEST("org.springframework.web.context.request.RequestContextHolder") {
    @Override
    ContextCarrier bind(Class<?> holder) throws ReflectiveOperationException {
      return new StaticValue(holder, "RequestAttributes", "reset");
    }
  },

  SPRING_LOCALE("org.springframework.context.i18n.LocaleContextHolder") {
    @Override
    ContextCarrier bind(Class<?> holder) throws ReflectiveOperationException {
      return new StaticValue(holder, "LocaleContext", "reset");
    }
  };

  final String className;

  ContextLibrary(String className) {
    this.className = className;
  }

  /** Makes the carrier, given the class of {@link #className}. */
  abstract ContextCarrier bind(Class<?> type) throws ReflectiveOperationException;

  /** A thread's value that static methods get, set and clear. */
  private static class StaticValue extends ThreadValue {
    private final Method getter;
    private final Method setter;
    private final Method clearer;

    StaticValue(Method getter, Method setter, Method clearer) {
      this.getter = getter;
      this.setter = setter;
      this.clearer = clearer;
    }

    StaticValue(Class<?> holder, String property, String verbToClear) throws NoSuchMethodException {
      getter = holder.getMethod("get" + property);
      setter = holder.getMethod("set" + property, getter.getReturnType());
      clearer = holder.getMethod(verbToClear + property);
    }

    @Override
    Object get() {
      return call(getter, null);
    }

    @Override
    void set(Object value) {
      if (value == null) {
        call(clearer, null);
      } else {
        call(setter, null, value);
      }
    }
  }

  /**
   * Spring's getContext gives a thread that has no context an empty one, which would stay there.
   */
  private static final class SecurityValue extends StaticValue {
    /** The field in which one of Spring's own strategies keeps the context, or else null. */
    private volatile Field store;

    private volatile Object strategySeen;
    private final Method strategy;

    SecurityValue(Class<?> holder) throws NoSuchMethodException {
      super(holder, "Context", "clear");
      strategy = holder.getMethod("getContextHolderStrategy");
    }

    @Override
    Object get() {
      Object current = call(strategy, null);
      if (current != strategySeen) {
        store = storeOf(current.getClass());
        strategySeen = current;
      }
      return hasNoContext(store) ? null : super.get();
    }

    /** The global strategy's is no thread's, and must be left alone. */
    private static boolean hasNoContext(Field store) {
      try {
        Object held = store == null ? null : store.get(null);
        return store != null
            && (!(held instanceof ThreadLocal) || ((ThreadLocal<?>) held).get() == null);
      } catch (IllegalAccessException closed) {
        return false;
      }
    }

    private static Field storeOf(Class<?> strategy) {
      if (!strategy.getName().startsWith(Library.packageOf(SPRING_SECURITY.className) + ".")) {
        return null;
      }
      try {
        Field store = strategy.getDeclaredField("contextHolder");
        store.setAccessible(true);
        return store;
      } catch (NoSuchFieldException | RuntimeException otherOrClosed) {
        return null;
      }
    }
  }
}
