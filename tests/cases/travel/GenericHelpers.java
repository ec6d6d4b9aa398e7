import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;
import probe.Item;
import probe.Probe;

/** A generic helper keeps proxies of different types apart from one another. */
public class GenericHelpers {
  private static final class Box<T> {
    private T value;

    Box(T value) {
      this.value = value;
    }

    T get() {
      return value;
    }
  }

  static <T> T choose(boolean first, T left, T right) {
    return first ? left : right;
  }

  static <T> List<T> listOf(T element) {
    List<T> list = new ArrayList<>();
    list.add(element);
    return list;
  }

  public static void main(String[] args) {
    Item item = choose(true, Lazy.invoke(Probe.item("item")), null);
    String text = choose(false, "plain", Lazy.invoke(Probe.value("text", "t")));
    Probe.pending("item", "text");
    Probe.equal("itemt", item.name() + text);

    Item boxed = new Box<>(Lazy.invoke(Probe.item("boxed"))).get();
    String word = new Box<>(Lazy.invoke(Probe.value("word", "w"))).get();
    Probe.pending("boxed", "word");
    Probe.equal("boxedw", boxed.name() + word);

    Item listed = listOf(Lazy.invoke(Probe.item("listed"))).get(0);
    Integer number = listOf(Lazy.invoke(Probe.value("number", 1))).get(0);
    Probe.pending("listed", "number");
    Probe.equal("listed1", listed.name() + number);
  }
}
