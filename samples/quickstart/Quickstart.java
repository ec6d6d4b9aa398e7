import dev.proxyc.Async;

/** Plans a trip with three slow calls, which overlap once proxyc has rewritten this class. */
public final class Quickstart {
  private static final long START = System.nanoTime();

  private Quickstart() {}

  public static void main(String[] args) {
    // Each variable holds a future, yet has the type of the call's own result.
    String flight = Async.invoke(lookUp("flight", "TP 1331 at 09:40"));
    String hotel = Async.invoke(lookUp("hotel", "a room in Alfama"));
    String weather = Async.invoke(lookUp("weather", "sunny"));
    log("main is free to do other work");

    // The first real use of a future waits for its result. There is no get().
    log("Lisbon: " + flight + ", " + hotel + ", " + weather);
  }

  /** Stands for a remote service that takes half a second to answer. */
  private static String lookUp(String topic, String answer) {
    log("asking for the " + topic);
    try {
      Thread.sleep(500);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while asking for the " + topic, e);
    }
    log("got the " + topic);
    return answer;
  }

  private static void log(String message) {
    long millis = (System.nanoTime() - START) / 1_000_000;
    System.out.println(String.format("%5d ms  %s", millis, message));
  }
}
