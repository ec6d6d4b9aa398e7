import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import probe.Item;
import probe.Probe;

/** The values of each kind of map wait through lookups and loops. */
public class MapOperations {
  enum Side {
    LEFT,
    RIGHT
  }

  static Map<String, Integer> lengths(String... names) {
    Map<String, Integer> lengths = new TreeMap<>();
    for (String name : names) {
      lengths.put(name, Lazy.invoke(Probe.value(name, name.length())));
    }
    return lengths;
  }

  public static void main(String[] args) {
    Map<String, Integer> lengths = lengths("one", "three", "four");
    Probe.equal("four,one,three", String.join(",", lengths.keySet()));
    for (Map.Entry<String, Integer> entry : lengths.entrySet()) {
      if (entry.getKey().equals("one")) {
        Probe.equal(3, entry.getValue());
      }
    }
    Probe.pending("three", "four");
    lengths.merge("four", 10, Integer::sum);
    int total = 0;
    for (int length : lengths.values()) {
      total += length;
    }
    Probe.equal(22, total);

    Map<Side, Item> sides = new EnumMap<>(Side.class);
    sides.put(Side.LEFT, Lazy.invoke(Probe.item("old")));
    Item old = sides.put(Side.LEFT, Lazy.invoke(Probe.item("left")));
    sides.put(Side.RIGHT, Lazy.invoke(Probe.item("right")));
    Item right = sides.remove(Side.RIGHT);
    Probe.pending("old", "left", "right");
    Probe.equal("old right {LEFT=left}", old + " " + right + " " + sides);

    Map<String, Item> shared = new ConcurrentHashMap<>();
    shared.put("k", Lazy.invoke(Probe.item("concurrent")));
    Item found = shared.getOrDefault("k", new Item("default"));
    Probe.pending("concurrent");
    shared.forEach((key, item) -> Probe.equal("concurrent", item.name()));
    Probe.equal(true, shared.containsValue(found));

    Map<String, Item> nulls = new HashMap<>();
    nulls.put("k", Lazy.invoke(Probe.value("null", (Item) null)));
    Probe.equal(null, nulls.putIfAbsent("k", Lazy.invoke(Probe.item("absent"))));
    Probe.equal("{k=absent}", nulls.toString());

    Map<String, Item> viewed = new LinkedHashMap<>();
    Collection<Item> values = viewed.values();
    Set<Map.Entry<String, Item>> entries = viewed.entrySet();
    viewed.put("k", Lazy.invoke(Probe.item("viewed")));
    Probe.equal("[viewed] [k=viewed]", new ArrayList<>(values) + " " + entries);

    Map<Item, Item> keyed = new HashMap<>();
    keyed.put(Lazy.invoke(Probe.item("key")), Lazy.invoke(Probe.item("value")));
    Probe.ranOnce("key");
    Probe.pending("value");
    Probe.equal("value", keyed.get(new Item("key")).name());

    Map<String, Item> later = new HashMap<>();
    later.put("k", Lazy.invoke(Probe.item("later")));
    for (Item item : later.values()) {
      found = item;
    }
    Probe.pending("later");
    Probe.equal(List.of(found), new ArrayList<>(later.values()));
  }
}
