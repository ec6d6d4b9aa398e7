import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import probe.Item;
import probe.Probe;

/** A deferred call may read the very array or map that its own result goes into. */
public class ReadsItsOwnHolder {
  static long doubled(long[] powers, int index) {
    return 2 * powers[index - 1];
  }

  static Item next(Map<Integer, Item> chain, int key) {
    return chain.get(key - 1).then("+");
  }

  public static void main(String[] args) {
    Item unused = Lazy.invoke(Probe.item("unused"));
    Map<Integer, Item> chain = new HashMap<>();
    chain.put(0, Lazy.invoke(Probe.item("start")));
    long[] powers = new long[4];
    powers[0] = Async.invoke(Long.parseLong("1"));
    for (int i = 1; i < 4; i++) {
      chain.put(i, Lazy.invoke(next(chain, i)));
      powers[i] = Async.invoke(doubled(powers, i));
    }
    Probe.equal("start+++", chain.get(3).name());
    Probe.equal("[1, 2, 4, 8]", Arrays.toString(powers));
    Probe.ranOnce("start", "start+", "start++");
    Probe.pending("unused");
  }
}
