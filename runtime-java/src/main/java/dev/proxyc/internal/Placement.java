package dev.proxyc.internal;

import java.util.List;

/** Where a future's call runs, as far as its start can tell. */
enum Placement {
  /** On its executor, as soon as that gets to it. */
  EXECUTOR,

  /** The same, once its host has been initialised. Until then only that thread's claim runs it. */
  EXECUTOR_AFTER_HOST,

  /** On the starting thread, at once, as in serial code. */
  HERE;

  /** Runs every future's call where it is started, for debugging. */
  static final boolean ALWAYS_HERE = Boolean.getBoolean("proxyc.inPlace");

  /**
   * An initialiser can leave a call to an executor only if the workers know which class to wait
   * for, and the call is one that a claim can take back.
   */
  static Placement ofClaimable(Class<?> host, long now) {
    List<String> initializers = Initializers.namesIfAffordable(now);
    if (initializers.isEmpty()) {
      return EXECUTOR;
    }
    boolean onlyHost = initializers.size() == 1 && initializers.get(0).equals(host.getName());
    return onlyHost ? EXECUTOR_AFTER_HOST : HERE;
  }

  /** A shutdown hook could not wait for a void call, and the JVM halts when the hooks end. */
  static Placement ofVoid(long now) {
    return Initializers.namesIfAffordable(now).isEmpty() && !Exit.hasBegun() ? EXECUTOR : HERE;
  }
}
