package support;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** A library that proxyc never rewrites. It keeps what it is given, and looks at it later. */
public final class Outside {
  public static final Executor POOL = Executors.newCachedThreadPool();
  public static final Executor DIRECT = Runnable::run;
  private static final Map<String, Object> kept = new HashMap<>();

  private Outside() {}

  static void reset() {
    kept.clear();
  }

  /** Keeps the value, and returns the one that was kept under the key before, if any. */
  @SuppressWarnings("unchecked")
  public static <T> T swap(String key, T value) {
    Object before = kept.put(key, value);
    return before == null ? value : (T) before;
  }

  public static void showKept(int line) {
    Trace.show(line, kept);
  }

  public static <T> void addTo(Collection<T> collection, T element) {
    collection.add(element);
  }

  /** A dynamic proxy, which passes each call on by reflection. */
  @SuppressWarnings("unchecked")
  public static <T> T forward(Class<?> type, T target) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            return method.invoke(target, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return (T) Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler);
  }

  public static String cut(String text) {
    return text.length() > 24 ? text.substring(0, 24) : text;
  }

  /** A copy by serialization, or the value itself if it cannot be serialized. */
  @SuppressWarnings("unchecked")
  public static <T> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ProgramInput(bytes.toByteArray()).readObject();
    } catch (IOException | ClassNotFoundException e) {
      Trace.caught(0, e);
      return value;
    }
  }

  public static long serialVersion(Object value) {
    ObjectStreamClass type = ObjectStreamClass.lookup(value.getClass());
    return type == null || value.getClass().isSynthetic() ? 0 : type.getSerialVersionUID();
  }

  private static final class ProgramInput extends ObjectInputStream {
    ProgramInput(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
      return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
    }
  }
}
