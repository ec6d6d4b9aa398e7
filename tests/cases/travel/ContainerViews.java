import dev.proxyc.Lazy;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import probe.Item;
import probe.Probe;

/** Copies, views and callbacks of a container stay in step with it, and see only results. */
public class ContainerViews {
  private static final class Fixed extends AbstractList<Item> {
    private final Item[] items = new Item[1];

    @Override
    public Item get(int index) {
      return items[index];
    }

    @Override
    public int size() {
      return items.length;
    }
  }

  static Item later(String name) {
    return Lazy.invoke(Probe.item(name));
  }

  static List<Item> listOf(String name) {
    List<Item> items = new ArrayList<>();
    items.add(later(name));
    return items;
  }

  static long fib(Map<Integer, Long> memo, int n) {
    if (n < 2) {
      return n;
    }
    if (!memo.containsKey(n)) {
      memo.put(n, Lazy.invoke(sum(memo, n)));
    }
    return memo.get(n);
  }

  static long sum(Map<Integer, Long> memo, int n) {
    return fib(memo, n - 1) + fib(memo, n - 2);
  }

  public static void main(String[] args) {
    Item unused = later("unused");
    Fixed fixed = new Fixed();
    fixed.items[0] = later("fixed");
    Probe.observe(fixed);

    List<Item> edited = listOf("old");
    ListIterator<Item> cursor = edited.listIterator();
    cursor.next();
    cursor.set(later("set"));
    cursor.add(later("added"));
    edited.addAll(edited);
    Probe.observe(edited);

    List<Item> visited = listOf("visited");
    visited.forEach(item -> visited.set(0, later("in callback")));
    Probe.observe(visited);

    List<Item> aliased = listOf("first");
    Object alias = Objects.requireNonNullElse(aliased, null);
    aliased.add(later("second"));
    Probe.observe(alias);

    Map<String, Item> recent = new LinkedHashMap<>(4, 0.75f, true);
    recent.put("a", later("used last"));
    recent.put("b", later("used first"));
    recent.get("a");
    Probe.observe(recent);

    Map<String, Item> emptied = new HashMap<>();
    emptied.put("k", later("removed"));
    Map.Entry<String, Item> entry = emptied.entrySet().iterator().next();
    emptied.clear();
    Probe.observe(entry);

    List<Item> copied = new CopyOnWriteArrayList<>();
    copied.add(later("snapshot"));
    Iterator<Item> snapshot = copied.iterator();
    copied.clear();
    Probe.observe(snapshot.next());

    Map<List<Item>, String> byList = new HashMap<>();
    byList.put(listOf("key"), "found");
    Probe.observe(byList.get(List.of(new Item("key"))));

    Item[] target = {later("overwritten"), later("cleared")};
    listOf("copied").toArray(target);
    Probe.observe(Arrays.toString(target));
    Probe.observe(fib(new HashMap<>(), 30));
    Probe.pending("unused");
  }
}
