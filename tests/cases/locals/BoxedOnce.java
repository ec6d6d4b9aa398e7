import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import probe.Probe;

/** A primitive that is boxed for a library is claimed once, and asking about it claims nothing. */
// claims: 1
public class BoxedOnce {
  static int count() {
    Probe.mark("count");
    return 1000;
  }

  public static void main(String[] args) {
    int count = Lazy.invoke(count());
    Probe.deferred(!Proxies.isReady(count), "the count has not been asked for");
    Probe.pending("count");
    Probe.equal(count, 1000);
    Probe.equal(1000, count);
    Probe.equal(1001, count + 1);
  }
}
