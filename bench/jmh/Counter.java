package claims;

/** The receiver in the paper's loop. */
final class Counter {
  private volatile int count;

  static Counter create() {
    return new Counter();
  }

  void m() {
    count++;
  }
}
