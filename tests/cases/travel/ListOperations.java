import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import probe.Item;
import probe.Probe;

/** Storing and fetching leave a list's elements alone; every other method sees results. */
public class ListOperations {
  private static List<Item> of(String... names) {
    List<Item> items = new ArrayList<>();
    for (String name : names) {
      items.add(Lazy.invoke(Probe.item(name)));
    }
    return items;
  }

  public static void main(String[] args) {
    List<Item> items = of("a", "b", "c");
    Item replaced = items.set(0, Lazy.invoke(Probe.item("d")));
    Item removed = items.remove(1);
    items.add(1, replaced);
    for (Iterator<Item> each = items.iterator(); each.hasNext(); ) {
      removed = each.next();
      if (!each.hasNext()) {
        each.remove();
      }
    }
    Probe.equal(false, items.isEmpty());
    Probe.pending("a", "b", "c", "d");
    Probe.equal("c", removed.name());
    for (Item item : items) {
      Probe.equal(true, items.contains(item));
    }
    Probe.equal("[d, a]", "" + items);
    items.add(Lazy.invoke(Probe.item("after")));
    Probe.pending("after", "b");
    items.clear();
    Probe.equal("[]", items.toString());
    Probe.pending("after");

    Probe.equal(1, of("e", "f").indexOf(new Item("f")));
    Probe.equal(true, of("g").equals(of("g")));
    Probe.equal(List.of(new Item("h")).hashCode(), of("h").hashCode());
    Probe.equal("[j]", of("i", "j").subList(1, 2).toString());
    Probe.equal("[k]", Arrays.toString(of("k").toArray(new Item[0])));
    Probe.equal("[l]", Arrays.toString(of("l").toArray(Item[]::new)));
    Probe.equal(1, new HashSet<>(of("m", "m")).size());
    Probe.equal("o", Collections.max(of("n", "o")).name());
    List<Item> all = of("r", "q");
    all.addAll(of("p"));
    all.removeIf(item -> item.name().equals("q"));
    all.add(Lazy.invoke(Probe.item("s")));
    all.sort(Comparator.reverseOrder());
    all.replaceAll(item -> item.then("!"));
    Probe.equal("[s!, r!, p!]", all.toString());

    List<Item> whole = of("t", "u");
    List<Item> part = whole.subList(0, 1);
    whole.set(0, Lazy.invoke(Probe.item("v")));
    Probe.equal("[v]", part.toString());
    List<Item> streamed = of("w");
    Stream<Item> stream = streamed.stream();
    streamed.add(Lazy.invoke(Probe.item("x")));
    Probe.equal("wx", stream.map(Item::name).collect(Collectors.joining()));
    List<Item> bound = of("y");
    Supplier<String> text = bound::toString;
    bound.add(Lazy.invoke(Probe.item("z")));
    Probe.equal("[y, z]", text.get());
    Probe.equal(true, of("unread") != null);
    Probe.pending("unread");
  }
}
