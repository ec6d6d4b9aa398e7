import dev.proxyc.Lazy;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import probe.Item;
import probe.Probe;

/** Varargs, generic arrays and arrays of a supertype carry proxies. */
public class ArrayShapes {
  static Item pick(int index, Item... items) {
    return items[index];
  }

  static <T> void swap(T[] array, int i, int j) {
    T held = array[i];
    array[i] = array[j];
    array[j] = held;
  }

  static void put(Item[] items, int index, Item item) {
    items[index] = item;
  }

  private static final class Pile<T> {
    private Object[] elements = new Object[2];
    private int size;

    void push(T element) {
      if (size == elements.length) {
        elements = Arrays.copyOf(elements, 2 * size);
      }
      elements[size++] = element;
    }

    @SuppressWarnings("unchecked") // Only push stores.
    T pop() {
      return (T) elements[--size];
    }
  }

  public static void main(String[] args) {
    Item picked = pick(1, Lazy.invoke(Probe.item("v0")), Lazy.invoke(Probe.item("v1")));
    Probe.pending("v0", "v1");
    Probe.equal("v1", picked.name());

    Item[] items = new Item[2];
    put(items, 0, Lazy.invoke(Probe.item("a")));
    put(items, 1, Lazy.invoke(Probe.item("b")));
    Probe.pending("a", "b");
    swap(items, 0, 1);
    Probe.pending("a", "b");
    Item[] copy = new Item[3];
    System.arraycopy(items, 0, copy, 1, 2);
    Probe.equal("[null, b, a]", Arrays.toString(copy));
    Probe.equal(new Item("b"), Array.get(items, 0));

    CharSequence[] texts = {
      Lazy.invoke(Probe.value("text", "t")),
      Lazy.invoke(Probe.value("builder", new StringBuilder("u")))
    };
    Probe.pending("text", "builder");
    Probe.equal("t+u", String.join("+", texts));

    Pile<Item> pile = new Pile<>();
    pile.push(Lazy.invoke(Probe.item("p0")));
    pile.push(Lazy.invoke(Probe.item("p1")));
    Item top = pile.pop();
    Probe.pending("p0", "p1");
    pile.push(top);
    pile.push(Lazy.invoke(Probe.item("p2")));
    Probe.equal("p2p1p0", pile.pop().name() + pile.pop().name() + pile.pop().name());

    Item[] viewed = new Item[1];
    List<Item> view = Arrays.asList(viewed);
    viewed[0] = Lazy.invoke(Probe.item("viewed"));
    Probe.equal("[viewed]", view.toString());
    Probe.pending("v0");
  }
}
