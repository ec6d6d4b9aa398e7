package dev.proxyc.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.security.PrivilegedAction;
import java.util.Arrays;
import java.util.concurrent.ThreadFactory;

/**
 * Makes the runtime's own threads. They serve every caller, so they inherit nothing from the one
 * that happens to cause them: no group, priority, class loader, thread-locals or access context.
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

  /** The live platform threads. */
  static Thread[] all() {
    ThreadGroup root = rootGroup();
    for (int room = 2 * root.activeCount() + 1; ; room *= 2) {
      Thread[] threads = new Thread[room];
      int count = root.enumerate(threads);
      if (count < room) {
        return Arrays.copyOf(threads, count);
      }
    }
  }

  /** Sleeps between two looks at some state. */
  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException early) {
      // The caller merely looks sooner: its work ends with the state, not on request.
    }
  }

  /** Until Java 24 a thread keeps the class loader of each frame that made it, up to this one. */
  @SuppressWarnings({"deprecation", "removal"})
  private static Thread create(String name, Runnable body) {
    PrivilegedAction<Thread> creation =
        () -> {
          Thread thread = construct(name, body);
          thread.setPriority(Thread.NORM_PRIORITY);
          thread.setContextClassLoader(Threads.class.getClassLoader());
          return thread;
        };
    try {
      return java.security.AccessController.doPrivileged(creation);
    } catch (NoClassDefFoundError removedFromTheJdk) {
      return creation.run();
    }
  }

  private static Thread construct(String name, Runnable body) {
    if (WITHOUT_INHERITANCE == null) {
      return withoutThreadLocals(new Thread(rootGroup(), body, name));
    }
    try {
      return WITHOUT_INHERITANCE.newInstance(rootGroup(), body, name, 0L, false);
    } catch (ReflectiveOperationException failure) {
      throw Throwables.rethrow(failure.getCause() == null ? failure : failure.getCause());
    }
  }

  /** Java 8 has no constructor for this, but lets reflection in. */
  private static Thread withoutThreadLocals(Thread thread) {
    try {
      Field inherited = Thread.class.getDeclaredField("inheritableThreadLocals");
      inherited.setAccessible(true);
      inherited.set(thread, null);
    } catch (ReflectiveOperationException | SecurityException otherJvm) {
      // The thread keeps them until it retires.
    }
    return thread;
  }

  private static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    try {
      while (group.getParent() != null) {
        group = group.getParent();
      }
    } catch (SecurityException forbidden) {
      // This is the highest group that the runtime may use.
    }
    return group;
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
