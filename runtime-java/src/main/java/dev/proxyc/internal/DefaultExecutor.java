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

  static Pool builtIn() {
    return BuiltIn.PREFERRED;
  }

  static Pool builtInPlatform() {
    return BuiltIn.PLATFORM;
  }

  static boolean delaysExit() {
    return BuiltIn.PREFERRED.delaysExit()
        || BuiltIn.PLATFORM.delaysExit()
        || LimitedPool.anyDelaysExit();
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
