import dev.proxyc.Lazy;
import probe.Item;
import probe.Probe;

/** The boxing, widening and casts around a marker belong to its call. */
public class Conversions {
  static int number(String name) {
    Probe.mark(name);
    return 1000;
  }

  static char letter(String name) {
    Probe.mark(name);
    return 'a';
  }

  static byte small(String name) {
    Probe.mark(name);
    return -2;
  }

  static <T extends Comparable<T>> T larger(T left, T right) {
    Probe.mark("larger");
    return left.compareTo(right) > 0 ? left : right;
  }

  public static void main(String[] args) {
    Object object = Lazy.invoke(number("object"));
    Number number = Lazy.invoke(number("number"));
    Integer boxed = Lazy.invoke(number("boxed"));
    float real = Lazy.invoke(number("float"));
    int code = Lazy.invoke(letter("code"));
    double fromByte = Lazy.invoke(small("byte"));
    long cast = (long) Lazy.invoke(number("cast"));
    var inferred = Lazy.invoke(letter("var"));
    Item larger = Lazy.invoke(larger(new Item("a"), new Item("b")));
    Comparable<Item> comparable = Lazy.invoke(Probe.item("interface"));
    Item back = (Item) comparable;
    int first;
    int second = first = Lazy.invoke(number("chained"));
    long firstLong;
    long secondLong = firstLong = Lazy.invoke(number("chained long"));
    Integer mixed = args.length == 0 ? Lazy.invoke(number("mixed")) : null;
    int both = args.length == 0 ? Lazy.invoke(number("yes")) : Lazy.invoke(number("no"));
    Probe.pending("object", "number", "boxed", "float", "code", "byte", "cast", "var", "larger");
    Probe.pending("interface", "chained", "chained long", "mixed", "yes", "no");

    Probe.equal(Integer.class, object.getClass());
    Probe.equal(1000L, number.longValue());
    Integer copy = boxed;
    Probe.equal(true, copy == boxed);
    Probe.equal(
        "1000.0 97 -2.0 1000 a", real + " " + code + " " + fromByte + " " + cast + " " + inferred);
    Probe.equal("b interface", larger + " " + back);
    Probe.equal(6000L, first + second + firstLong + secondLong + mixed + both);
    Probe.ranOnce("chained", "chained long", "boxed");

    char letter = Lazy.invoke(letter("char"));
    letter++;
    byte small = Lazy.invoke(small("small"));
    small >>>= 1;
    Probe.equal("b -1", letter + " " + small);
    int[] numbers = Lazy.invoke(Probe.value("array", new int[] {1, 2}).clone());
    Probe.equal(2, numbers[1]);
    int missing = 0;
    try {
      missing = Lazy.invoke(Probe.value("null", (Integer) null));
      Probe.equal("an exception", missing);
    } catch (NullPointerException expected) {
      Probe.ranOnce("null");
    }
  }
}
