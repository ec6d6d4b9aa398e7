import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import probe.Item;
import probe.Probe;

/** A deferred call that takes a list or an array of proxies claims them when it runs. */
public class DeferredGather {
  static String join(List<Item> items) {
    return items.toString();
  }

  static String joinAll(Item... items) {
    return Arrays.toString(items);
  }

  public static void main(String[] args) {
    List<Item> items = new ArrayList<>();
    items.add(Lazy.invoke(Probe.item("a")));
    items.add(Lazy.invoke(Probe.item("b")));
    String joined = Lazy.invoke(join(items));
    Probe.pending("a", "b");
    Probe.equal("[a, b]", joined);

    Item left = Lazy.invoke(Probe.item("left"));
    Item right = Lazy.invoke(Probe.item("right"));
    String both = Lazy.invoke(joinAll(left, right));
    String formatted = Lazy.invoke(String.format("%s-%s", left, right));
    Probe.pending("left", "right");
    Probe.equal("[left, right] left-right", both + " " + formatted);
  }
}
