import dev.proxyc.Async;
import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import probe.Item;
import probe.Probe;

/** A class initializer can wait for its own calls, though no other thread may enter the class. */
public class JoinedInInitializer {
  static final String NAMES;

  static Item load(String name) {
    return Probe.item(name);
  }

  static {
    Item claimed = Async.invoke(load("a"));
    Item joined = Async.invoke(load("b"));
    Item lazy = Lazy.invoke(load("c"));
    Probe.pending("c");
    NAMES = claimed.name() + Proxies.toFuture(joined).join() + Proxies.toFuture(lazy).join();
  }

  public static void main(String[] args) {
    Probe.equal("abc", NAMES);
    Probe.ranOnce("a", "b", "c");
  }
}
