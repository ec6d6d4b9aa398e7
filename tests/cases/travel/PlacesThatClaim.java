import dev.proxyc.Lazy;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import probe.Item;
import probe.Probe;

/** Records, volatile and shared fields, and serialization see only results. */
public class PlacesThatClaim {
  record Row(Item item, int size, List<Item> more) implements Serializable {}

  static class Bean implements Serializable, Cloneable {
    private static final long serialVersionUID = 1L;
    private Item item;
    private final ArrayList<Item> items = new ArrayList<>();
    private final Item[] slots = new Item[1];

    @Override
    public String toString() {
      return item + " " + items + " " + Arrays.toString(slots);
    }
  }

  private static final class Copied implements Cloneable {
    private Item item;
    private final Item[] slots = new Item[1];

    Copied copy() throws CloneNotSupportedException {
      return (Copied) clone();
    }
  }

  private static final class Handled {
    private Item item;
    private volatile Item latest;
  }

  static Item shared;

  static Object roundTrip(Object value) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  public static void main(String[] args) throws Throwable {
    Item unused = Lazy.invoke(Probe.item("unused"));
    List<Item> more = new ArrayList<>();
    Row row =
        new Row(Lazy.invoke(Probe.item("component")), Lazy.invoke(Probe.value("size", 2)), more);
    more.add(Lazy.invoke(Probe.item("more")));
    Probe.equal(new Row(new Item("component"), 2, List.of(new Item("more"))), roundTrip(row));

    Bean bean = new Bean();
    bean.item = Lazy.invoke(Probe.item("field"));
    bean.items.add(Lazy.invoke(Probe.item("element")));
    bean.slots[0] = Lazy.invoke(Probe.item("slot"));
    Probe.equal("field [element] [slot]", roundTrip(bean).toString());

    Map<String, Item> map = new HashMap<>();
    map.put("k", Lazy.invoke(Probe.item("value")));
    Probe.equal(Map.of("k", new Item("value")), roundTrip(map));
    Item captured = Lazy.invoke(Probe.item("captured"));
    Supplier<Item> lambda = (Supplier<Item> & Serializable) () -> captured;
    Probe.equal(new Item("captured"), ((Supplier<?>) roundTrip(lambda)).get());

    Copied original = new Copied();
    original.item = Lazy.invoke(Probe.item("cloned"));
    Copied copy = original.copy();
    original.slots[0] = Lazy.invoke(Probe.item("aliased"));
    Probe.equal("cloned [aliased]", copy.item + " " + Arrays.toString(copy.slots));

    Handled handled = new Handled();
    handled.item = Lazy.invoke(Probe.item("handle"));
    handled.latest = Lazy.invoke(Probe.item("volatile"));
    shared = Lazy.invoke(Probe.item("shared"));
    Probe.ranOnce("volatile", "shared");
    VarHandle handle = MethodHandles.lookup().findVarHandle(Handled.class, "item", Item.class);
    Probe.equal(true, handle.compareAndSet(handled, handled.item, shared));
    Probe.equal("shared", handled.item.name());
    Probe.pending("unused");
  }
}
