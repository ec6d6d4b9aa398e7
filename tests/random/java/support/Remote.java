package support;

import java.io.IOException;
import java.util.Collection;

/**
 * The slow calls that scenarios mark. The argument alone decides the outcome: a negative one fails
 * every call, 9 gives null, and 13, 14 and 15 each fail one method.
 */
public final class Remote {
  private static final boolean IS_SLOW = Boolean.getBoolean("remote.slow");

  private Remote() {}

  public static Item item(int id) {
    call("item", id, id == 13);
    return id == 9 ? null : new Item(id, "item" + id % 6, id * 5 % 9);
  }

  public static int price(int id) {
    call("price", id, id == 14);
    return id * 7 % 9;
  }

  public static String name(int id) {
    call("name", id, id == 15);
    return id == 9 ? null : "name" + id % 7;
  }

  public static long stock(int id) {
    call("stock", id, false);
    return (1L << 33) + id;
  }

  public static double rate(int id) {
    call("rate", id, false);
    return 1.0 / (id + 3);
  }

  public static String review(Item item) {
    call("review", item == null ? -1 : item.id(), false);
    return "good " + item.name();
  }

  public static int read(int id) throws IOException {
    try {
      return price(id);
    } catch (Failure e) {
      throw new IOException(e);
    }
  }

  /** Reads its argument late, and so sees a change that was made too soon. */
  public static int count(Collection<?> values) {
    pause(1);
    return values.size();
  }

  /** Reads its argument early, and so misses a change that is still pending. */
  public static int first(int[] values) {
    int first = values[0];
    pause(1);
    return first;
  }

  /** Of two calls in a row, the second often ends first. */
  public static void pause(int id) {
    try {
      if (IS_SLOW && id % 4 != 0) {
        Thread.sleep(id % 4 == 1 ? 2 : 1);
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static void call(String method, int id, boolean fails) {
    String call = method + id;
    Calls.MADE.add(call);
    pause(id);
    if (fails || id < 0) {
      Calls.FAILED.add(call);
      throw new Failure(call);
    }
  }
}
