package dev.proxyc.internal;

import java.lang.reflect.Constructor;
import java.util.concurrent.ThreadFactory;

/**
 * Makes the runtime's own threads. They serve every caller, so they inherit no thread-locals (from
 * Java 9), priority or class loader from the one that happens to cause them.
 */
final class Threads {
  private static final Constructor<Thread> WITHOUT_INHERITANCE = findConstructor();
  private static final Class<?> VIRTUAL = findVirtualClass();

  private Threads() {}

  static Thread daemon(String name, Runnable body) {
    Thread thread = create(name, body);
    thread.setDaemon(true);
    return thread;
  }

  static Thread nonDaemon(String name, Runnable body) {
    Thread thread = create(name, body);
    thread.setDaemon(false);
    return thread;
  }

  /** Returns null if this JVM has no virtual threads, or has them only as a disabled preview. */
  static ThreadFactory virtualFactory(String prefix) {
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      Class<?> type = Class.forName("java.lang.Thread$Builder");
      type.getMethod("name", String.class, long.class).invoke(builder, prefix, 1L);
      type.getMethod("inheritInheritableThreadLocals", boolean.class).invoke(builder, false);
      return (ThreadFactory) type.getMethod("factory").invoke(builder);
    } catch (ReflectiveOperationException unsupported) {
      return null;
    }
  }

  static boolean isVirtual(Thread thread) {
    return thread.getClass() == VIRTUAL;
  }

  /** Sleeps between two looks at some state. */
  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException early) {
      // The caller merely looks sooner: its work ends with the state, not on request.
    }
  }

  private static Thread create(String name, Runnable body) {
    Thread thread = construct(name, body);
    thread.setPriority(Thread.NORM_PRIORITY);
    thread.setContextClassLoader(Threads.class.getClassLoader());
    return thread;
  }

  private static Thread construct(String name, Runnable body) {
    if (WITHOUT_INHERITANCE == null) {
      return new Thread(body, name);
    }
    try {
      return WITHOUT_INHERITANCE.newInstance(null, body, name, 0L, false);
    } catch (ReflectiveOperationException failure) {
      throw Throwables.rethrow(failure.getCause() == null ? failure : failure.getCause());
    }
  }

  private static Class<?> findVirtualClass() {
    ThreadFactory factory = virtualFactory("proxyc-unstarted-");
    return factory == null ? null : factory.newThread(Thread::yield).getClass();
  }

  private static Constructor<Thread> findConstructor() {
    try {
      return Thread.class.getConstructor(
          ThreadGroup.class, Runnable.class, String.class, long.class, boolean.class);
    } catch (NoSuchMethodException beforeJava9) {
      return null;
    }
  }
}
