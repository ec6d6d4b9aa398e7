package dev.proxyc.internal;

/** What the JVM's exit does about some work: the same as about the thread that asked for it. */
enum Exit {
  WAITS,
  ABANDONS;

  static Exit of(Thread thread) {
    return thread.isDaemon() ? ABANDONS : WAITS;
  }

  /** Whether shutdown hooks are running. The JVM then waits for them and for no other thread. */
  static boolean hasBegun() {
    try {
      // The current thread can be a hook only once it is too late to remove one.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException exiting) {
      return true;
    } catch (SecurityException forbidden) {
      return false;
    }
  }
}
