import dev.proxyc.Lazy;
import probe.Probe;

/** Primitive proxies pass through parameters, results and fields. */
public class PrimitiveTravel {
  private static final class Totals {
    private int count;
    private double mean;
    private boolean done;
  }

  private static long largest;

  static int length(String name) {
    Probe.mark(name);
    return name.length();
  }

  static int start(String name) {
    return Lazy.invoke(length(name));
  }

  static double second(long first, double second, char third) {
    return second;
  }

  static int countDown(int steps, int value) {
    while (steps-- > 0) {
      value--;
    }
    return value;
  }

  public static void main(String[] args) {
    int started = start("started");
    double passed =
        second(
            Lazy.invoke(length("first")),
            Lazy.invoke(length("second")),
            Lazy.invoke(Probe.value("third", 'c')));
    int same = countDown(0, started);
    Totals totals = new Totals();
    Probe.equal(
        "0 0.0 false 0", totals.count + " " + totals.mean + " " + totals.done + " " + largest);
    totals.count = start("count");
    totals.mean = passed;
    totals.done = Lazy.invoke(Probe.value("done", true));
    largest = Lazy.invoke(length("largest"));
    Probe.pending("started", "first", "second", "third", "count", "done", "largest");
    Probe.equal(5, totals.count++);
    largest <<= 1;
    Probe.equal(
        "6 6.0 true 14 5",
        totals.count
            + " "
            + totals.mean
            + " "
            + totals.done
            + " "
            + largest
            + " "
            + countDown(2, same));
    Probe.pending("first", "third");
  }
}
