import dev.proxyc.Lazy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Suspensions in arrays and containers, which are then read, swept and handed out. */
public final class Holders {
  private Holders() {}

  public static void main(String[] args) {
    referenceArrays();
    primitiveArrays();
    lists();
    mapsAndQueues();
    crates();
  }

  private static void referenceArrays() {
    String[][] grid = new String[2][2];
    grid[0][0] = Lazy.invoke(make("overwritten"));
    grid[1][1] = Lazy.invoke(make("corner"));
    grid[0][0] = "plain";
    String corner = grid[1][1];
    System.out.println("loaded");
    System.out.println(corner + grid[0][0] + grid[0][1]);
  }

  private static void primitiveArrays() {
    boolean[] flags = {Lazy.invoke(make(true)), false};
    byte[] bytes = {Lazy.invoke(make((byte) -1)), 1};
    char[] letters = {Lazy.invoke(make('c')), 'd'};
    short[] shorts = {Lazy.invoke(make((short) -2)), 2};
    int[] ints = {Lazy.invoke(make(3)), 4};
    long[] longs = {Lazy.invoke(make(1L << 40)), 5};
    float[] floats = {Lazy.invoke(make(0.5f)), 6};
    double[] doubles = {Lazy.invoke(make(0.25)), 7};
    System.out.println("filled");
    System.out.println(flags[0] + " " + bytes[0] + " " + letters[0] + " " + shorts[0]);
    System.out.println(flags[1] + " " + bytes[1] + " " + letters[1] + " " + shorts[1]);
    System.out.println(Arrays.toString(ints));
    System.out.println(longs[0] + longs[1] + " " + floats[0] * floats[1] + " " + doubles[0]);
  }

  private static void lists() {
    List<String> list = new ArrayList<>();
    list.add(Lazy.invoke(make("first")));
    list.add(Lazy.invoke(make("second")));
    System.out.println("added " + list.size());
    System.out.println(list.get(1));
    System.out.println(list.contains("first"));
    list.add(Lazy.invoke(make("third")));
    System.out.println("swept");
    List<String> view = Collections.synchronizedList(list);
    list.add(Lazy.invoke(make("fourth")));
    System.out.println("handed out");
    System.out.println(view);
  }

  private static void mapsAndQueues() {
    Map<String, Integer> sorted = new TreeMap<>();
    Map<String, String> concurrent = new ConcurrentHashMap<>();
    Deque<String> queue = new ArrayDeque<>();
    sorted.put("one", Lazy.invoke(make(1)));
    concurrent.put("key", Lazy.invoke(make("value")));
    queue.add(Lazy.invoke(make("head")));
    System.out.println("put");
    System.out.println(sorted);
    System.out.println(concurrent.get("key"));
    System.out.println(queue.remove());
  }

  private static void crates() {
    Crate crate = new Crate();
    crate.pack(Lazy.invoke(make("cargo")));
    System.out.println("packed");
    System.out.println(crate);
    System.out.println(crate.unpack());
  }

  private static <T> T make(T value) {
    System.out.println("made " + value);
    return value;
  }
}
