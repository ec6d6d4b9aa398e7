package support;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * The calls that scenarios prefetch. The operands, and the memory that they lead to, decide the
 * outcome: a negative id or 13 fails, and 9 gives null. Different operands give different results.
 */
public final class Catalog {
  private Catalog() {}

  public static int price(int id) {
    call("price", id);
    return id * 7 % 101 + 1;
  }

  public static String name(int id) {
    call("name", id);
    return id == 9 ? null : "name" + id;
  }

  public static Item item(int id) {
    call("item", id);
    return id == 9 ? null : new Item(id, "item" + id, id * 5 % 9);
  }

  /** A new list each time, which the caller may change. */
  public static List<Integer> parts(int id) {
    call("parts", id);
    return new ArrayList<>(List.of(id, id % 3, id + 1));
  }

  public static int read(int id) throws IOException {
    try {
      return price(id);
    } catch (Failure e) {
      throw new IOException(e);
    }
  }

  public static int version() {
    return price(4);
  }

  public static long stock(long id) {
    call("stock", (int) id);
    return (1L << 33) + id;
  }

  /** Tells the two zeros apart. */
  public static double rate(double weight) {
    call("rate", (int) weight);
    return 1 / weight;
  }

  public static float share(float weight) {
    call("share", (int) weight);
    return 1 / weight;
  }

  public static boolean isListed(int id, boolean isOdd) {
    call("isListed", id);
    return id % 2 == 1 == isOdd;
  }

  public static char grade(char letter) {
    call("grade", letter - 'a');
    return (char) (letter + 40_000);
  }

  public static byte code(byte id) {
    call("code", id);
    return (byte) (id * 50);
  }

  public static short shelf(short id) {
    call("shelf", id);
    return (short) (id * 9_000);
  }

  public static String mix(byte b, long l, char c, double d, boolean z, float f, short s) {
    call("mix", 0);
    return b + " " + l + " " + (int) c + " " + d + " " + z + " " + f + " " + s;
  }

  public static int hash(CharSequence text) {
    String whole = text.toString();
    call("hash", whole.contains("-") ? -1 : 0);
    return whole.hashCode() & 0xfff;
  }

  public static String join(Object... words) {
    call("join", 0);
    return Arrays.toString(words);
  }

  public static int sum(int... values) {
    call("sum", 0);
    return Arrays.hashCode(values) & 0xfff;
  }

  public static int total(Collection<Integer> values, int id) {
    call("total", id);
    int total = id;
    for (int value : values) {
      total = 3 * total + value;
    }
    return total & 0xfff;
  }

  public static int lookUp(Map<Integer, Integer> table, int id) {
    call("lookUp", id);
    return table.getOrDefault(id, 77);
  }

  public static int apply(IntUnaryOperator function, int id) {
    call("apply", id);
    return function.applyAsInt(id);
  }

  /** For the markers whose failure would come late. It is not counted. */
  public static int safe(int id) {
    return Math.abs(id * 5 % 11);
  }

  /** For the single form of a batched method. It is not counted. */
  public static void check(int id) {
    if (fails(id)) {
      throw new Failure("find" + id);
    }
  }

  public static boolean fails(int id) {
    return id < 0 || id == 13;
  }

  private static void call(String method, int id) {
    Tally.countCall();
    if (fails(id)) {
      throw new Failure(method + id);
    }
  }
}
