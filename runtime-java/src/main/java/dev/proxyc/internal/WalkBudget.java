package dev.proxyc.internal;

/**
 * Rations the stack walks with which a start looks for class initialisers. The JVM has no cheaper
 * way to tell, and a walk costs as much as a hundred starts.
 *
 * <p>Every start walks until the JVM has made thousands in a burst. From then on, a thread that has
 * just found no initialiser trusts that for some tens of microseconds, which is less than it takes
 * to load a class and enter its initialiser.
 */
final class WalkBudget {
  // About ten times what a walk takes.
  private static final long NANOS_PER_WALK = 25_000;
  private static final long NANOS_PER_FRAME = 750;

  /** Savings grow while a thread waits for a processor too, so they buy walks at a higher price. */
  private static final int MARKUP = 10;

  private static final long BURST_NANOS = 1_000_000_000;

  /** When each thread may next walk. An array, so that it does not keep this class loader alive. */
  private static final ThreadLocal<long[]> OWN_TURN = new ThreadLocal<>();

  /** When any thread may. A lost update allows one walk more. */
  private static volatile long commonTurn = System.nanoTime() - BURST_NANOS;

  private WalkBudget() {}

  static boolean allows(long now) {
    long[] ownTurn = OWN_TURN.get();
    return ownTurn == null || now - ownTurn[0] >= 0 || now - commonTurn >= 0;
  }

  static void charge(long now, int frames) {
    long price = NANOS_PER_WALK + NANOS_PER_FRAME * frames;
    allowNext(now + price);
    long savings = Math.min(now - commonTurn, BURST_NANOS);
    if (savings >= 0) {
      commonTurn = now - savings + MARKUP * price;
    }
  }

  /** Sets this thread's next turn. */
  static void allowNext(long turn) {
    OWN_TURN.set(new long[] {turn});
  }
}
