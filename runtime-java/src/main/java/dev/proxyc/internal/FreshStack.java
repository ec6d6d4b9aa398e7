package dev.proxyc.internal;

import java.util.function.Supplier;

/**
 * Continues a deep nest of claims on a new thread while the old one waits. This serves the chains
 * that {@link Operands} cannot see, in which each call finds its predecessor in a field or a list.
 */
final class FreshStack extends Promise {
  /**
   * A level takes up to three kilobytes until it is optimised, and a default stack has a megabyte.
   * A virtual thread needs room besides to park, and overflows there if it has none.
   */
  private static final int LEVELS_ON_FIRST_STACK = 100;

  private static final int LEVELS_PER_STACK = 4096;
  private static final long STACK_BYTES = 16L * 1024 * LEVELS_PER_STACK;

  /** Endless recursion must still end in a StackOverflowError, not use up the machine's memory. */
  private static final int MAX_LEVELS = 1 << 20;

  private FreshStack() {}

  static boolean isNeeded(int depth, Invocation call) {
    return depth % LEVELS_PER_STACK == LEVELS_ON_FIRST_STACK
        && depth < MAX_LEVELS
        && !isTiedToThisThread(call);
  }

  /** Returns the outcome that {@code body} gives on a new thread. */
  static Object evaluate(Supplier<Object> body) {
    FreshStack done = new FreshStack();
    Thread thread = new Thread(null, () -> done.run(body), "proxyc-deep-claim", STACK_BYTES);
    // Calls that the body starts are the claimer's.
    thread.setDaemon(Workers.exitOfCurrentWork() == Exit.ABANDONS);
    thread.start();
    done.finish();
    return done.result;
  }

  private void run(Supplier<Object> body) {
    try {
      settle(body.get());
    } catch (Throwable failure) {
      settle(Outcome.failure(failure));
    }
  }

  /** Whether the call is likely to need a lock that this thread holds, and so would deadlock. */
  private static boolean isTiedToThisThread(Invocation call) {
    for (Object operand : call.operands) {
      boolean finished = operand instanceof Proxy && ((Proxy) operand).hasSucceeded();
      Object value = finished ? ((Proxy) operand).get() : operand;
      if (value != null && Thread.holdsLock(value)) {
        return true;
      }
    }
    return Thread.holdsLock(call.host()) || Initializers.isInsideAny();
  }

  /** The new thread works inside this one's calls, which must not end before it does. */
  @Override
  Scope scopeEndingWait() {
    return null;
  }

  @Override
  public boolean cancel() {
    return false;
  }
}
