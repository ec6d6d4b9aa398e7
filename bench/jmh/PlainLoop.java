package claims;

/** The loop of {@link ClaimLoop} over a field that no proxy reaches. */
final class PlainLoop {
  private Counter o = Counter.create();

  void run(int iterations) {
    for (int i = 0; i < iterations; i++) {
      Counter p = o;
      p.m();
    }
  }
}
