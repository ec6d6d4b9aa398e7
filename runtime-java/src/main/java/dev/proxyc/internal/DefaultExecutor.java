package dev.proxyc.internal;

import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;

/** Chooses where a call runs when the program names no executor. */
public final class DefaultExecutor {
  private static volatile Executor replacement;

  private DefaultExecutor() {}

  /** The program's replacement, or else the built-in pool. */
  public static Executor get() {
    Executor executor = replacement;
    return executor != null ? executor : BuiltIn.PREFERRED;
  }

  /** Installs a replacement, or with null removes it. */
  public static void replace(Executor executor) {
    replacement = executor;
  }

  /**
   * The built-in pool for a call. Waiting for a host to be initialised pins a virtual thread, and a
   * few such calls would stop all the others, so they get platform threads.
   */
  static Pool builtIn(Class<?> initializingHost) {
    return initializingHost == null ? BuiltIn.PREFERRED : BuiltIn.PLATFORM;
  }

  static Executor adapt(Executor executor, Class<?> initializingHost) {
    return executor instanceof Pool ? builtIn(initializingHost) : executor;
  }

  static boolean builtInHasWork() {
    return BuiltIn.PREFERRED.hasWork() || BuiltIn.PLATFORM.hasWork();
  }

  private static final class BuiltIn {
    static final Pool PLATFORM = new GrowingPool();
    static final Pool PREFERRED = preferred();

    private static Pool preferred() {
      ThreadFactory virtualThreads = Threads.virtualFactory("proxyc-virtual-");
      return virtualThreads == null ? PLATFORM : new VirtualPool(virtualThreads);
    }
  }
}
