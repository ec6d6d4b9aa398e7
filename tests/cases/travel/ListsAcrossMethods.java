import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedList;
import java.util.List;
import java.util.function.Function;
import probe.Item;
import probe.Probe;

/** One method starts the calls and others use them, with the list returned and passed on. */
public class ListsAcrossMethods {
  static List<Item> start(String... names) {
    List<Item> items = new ArrayList<>(names.length);
    for (String name : names) {
      items.add(Lazy.invoke(Probe.item(name)));
    }
    return items;
  }

  static void append(List<? super Item> items, String name) {
    items.add(Lazy.invoke(Probe.item(name)));
  }

  static <T> T last(List<T> items) {
    return items.get(items.size() - 1);
  }

  static <T> T first(Iterable<T> items) {
    return items.iterator().next();
  }

  public static String join(Collection<Item> items) {
    StringBuilder text = new StringBuilder();
    for (Item item : items) {
      text.append(item.name());
    }
    return text.toString();
  }

  public static void main(String[] args) {
    List<Item> items = start("a", "b", "c");
    append(items, "d");
    Item last = last(items);
    Item first = first(items);
    Probe.pending("a", "b", "c", "d");
    Probe.equal("da", last.name() + first.name());
    Probe.pending("b", "c");

    List<Item> other = start("x", "y");
    Probe.equal("abcd", join(items));
    Probe.equal("pq", join(List.of(new Item("p"), new Item("q"))));
    Probe.equal(List.of(new Item("a"), new Item("b"), new Item("c"), new Item("d")), items);
    Probe.pending("x", "y");

    List<Item> moved = new LinkedList<>();
    for (Item item : other) {
      moved.add(0, item);
    }
    Probe.pending("x", "y");
    Probe.equal("[y, x]", moved.toString());

    List<Item> foreign = Collections.checkedList(new ArrayList<>(), Item.class);
    append(foreign, "checked");
    Probe.equal("checked", join(foreign));
    Function<String[], List<Item>> reference = ListsAcrossMethods::start;
    Probe.equal(Item.class, reference.apply(new String[] {"ref"}).toArray()[0].getClass());
    Probe.ranOnce("a", "b", "c", "d", "x", "y");
  }
}
