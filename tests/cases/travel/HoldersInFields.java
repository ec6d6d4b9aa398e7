import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import probe.Item;
import probe.Probe;

/** Lists, maps and arrays in private fields keep their proxies from one method to the next. */
public class HoldersInFields {
  private static final class Batch {
    private final List<Item> items = new ArrayList<>();
    private final Item[] slots = new Item[2];

    void submit(String name) {
      items.add(Lazy.invoke(Probe.item(name)));
    }

    void fill(int index, String name) {
      slots[index] = Lazy.invoke(Probe.item(name));
    }

    Item get(int index) {
      return items.get(index);
    }

    Item slot(int index) {
      return slots[index];
    }

    String names() {
      return items.stream().map(Item::name).collect(Collectors.joining());
    }
  }

  private static final Map<String, Item> CACHE = new HashMap<>();

  static Item cached(String key) {
    if (!CACHE.containsKey(key)) {
      CACHE.put(key, Lazy.invoke(Probe.item(key)));
    }
    return CACHE.get(key);
  }

  public static void main(String[] args) {
    Batch batch = new Batch();
    batch.submit("a");
    batch.submit("b");
    batch.fill(0, "s0");
    batch.fill(1, "s1");
    Probe.pending("a", "b", "s0", "s1");
    Probe.equal("bs1", batch.get(1).name() + batch.slot(1).name());
    Probe.pending("a", "s0");
    Probe.equal("ab", batch.names());

    Item once = cached("key");
    Item twice = cached("key");
    Probe.pending("key");
    Probe.equal(true, once == twice);
    Probe.ranOnce("a", "b", "key");
  }
}
