import dev.proxyc.Lazy;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import probe.Item;
import probe.Probe;

/**
 * Code that proxyc never saw meets only results, by whichever way a list or an object reaches it.
 */
public class WaysOut {
  public interface Inspector {
    String inspect(Object value);
  }

  public static class Base {
    public String take(List<Item> items) {
      return "size " + items.size();
    }
  }

  private static class Parent {
    private Item inherited;
  }

  private static final class Child extends Parent {
    private Inner inner = new Inner();
  }

  private static final class Inner {
    private Item item;
    private final Item[] slots = new Item[1];
  }

  private static final class Listed {
    private Item item;
  }

  private static final class Supplied {
    private Item item;
  }

  private static final class Bag implements Iterable<Item> {
    private final List<Item> items = new ArrayList<>();

    @Override
    public Iterator<Item> iterator() {
      return items.iterator();
    }
  }

  private static final List<Item> LIVE = new ArrayList<>();

  public static List<Item> live() {
    return LIVE;
  }

  public static void main(String[] args) throws Exception {
    Object plugin =
        Class.forName(String.join("", "WaysOut", "Plugin")).getDeclaredConstructor().newInstance();
    Inspector inspector = (Inspector) plugin;
    for (Base base : new Base[] {new Base(), (Base) plugin}) {
      List<Item> items = new ArrayList<>();
      items.add(Lazy.invoke(Probe.item(base == plugin ? "unseen" : "seen")));
      Probe.equal(base == plugin ? "[unseen]" : "size 1", base.take(items));
    }
    Probe.pending("seen");

    Child child = new Child();
    ((Parent) child).inherited = Lazy.invoke(Probe.item("inherited"));
    child.inner.item = Lazy.invoke(Probe.item("inner"));
    child.inner.slots[0] = Lazy.invoke(Probe.item("slot"));
    Probe.equal("inner [slot] inherited", inspector.inspect(child));

    Listed listed = new Listed();
    listed.item = Lazy.invoke(Probe.item("listed"));
    Map<String, Listed> map = new HashMap<>();
    map.put("k", listed);
    Probe.equal("[listed]", inspector.inspect(map.values()));

    Supplied supplied = new Supplied();
    supplied.item = Lazy.invoke(Probe.item("supplied"));
    Probe.equal("supplied", inspector.inspect((Supplier<Object>) () -> supplied));

    List<Item> captured = new ArrayList<>();
    Supplier<Object> giver = () -> captured;
    captured.add(Lazy.invoke(Probe.item("captured")));
    Probe.equal("[captured]", inspector.inspect(giver));

    Bag bag = new Bag();
    bag.items.add(Lazy.invoke(Probe.item("bag")));
    Probe.equal("[bag]", inspector.inspect(bag));

    Supplier<List<Item>> getter = WaysOut::live;
    List<Item> live = getter.get();
    LIVE.add(Lazy.invoke(Probe.item("live")));
    Probe.equal("[live]", inspector.inspect(live));

    List<Item> iterated = new ArrayList<>();
    iterated.add(Lazy.invoke(Probe.item("iterated")));
    Iterable<Item> iterable = iterated::iterator;
    Probe.equal("[iterated]", inspector.inspect(iterable));
  }
}

class WaysOutPlugin extends WaysOut.Base implements WaysOut.Inspector {
  @Override
  public String take(List<Item> items) {
    return inspect(items);
  }

  @Override
  public String inspect(Object value) {
    List<String> parts = new ArrayList<>();
    if (value instanceof Item item) {
      return item.name();
    }
    if (value instanceof Supplier<?> supplier) {
      return inspect(supplier.get());
    }
    if (value instanceof Object[] array) {
      return inspect(Arrays.asList(array));
    }
    if (value instanceof Iterable<?> elements) {
      elements.forEach(element -> parts.add(inspect(element)));
      return parts.toString();
    }
    for (Class<?> type = value.getClass(); type != Object.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        field.setAccessible(true);
        try {
          parts.add(inspect(field.get(value)));
        } catch (IllegalAccessException e) {
          throw new AssertionError(e);
        }
      }
    }
    return String.join(" ", parts);
  }
}
