import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.TreeMap;

/** One thread reads the first element, by a method that sweeps, while another sets the rest. */
public class Overwriters {
  private static final int SIZE = 20_000;
  private static final int ROUNDS = 60;

  private record Key(int number) {}

  private static String text(String text) {
    return text;
  }

  private static int stale(Iterable<String> values) {
    int stale = 0;
    for (String value : values) {
      stale += value.equals("new") ? 0 : 1;
    }
    return stale;
  }

  private static int bySet() throws Exception {
    List<String> list = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      list.add(Async.invoke(Runnable::run, text("old")));
    }
    Race.run(
        () -> list.indexOf("old"),
        () -> {
          for (int i = SIZE - 1; i > 0; i--) {
            list.set(i, i % 2 == 0 ? "new" : Async.invoke(Runnable::run, text("new")));
          }
        });
    int stale = 0;
    for (int i = 0; i < SIZE; i++) {
      stale += list.get(i).equals("new") ? 0 : 1;
    }
    return stale;
  }

  private static int byIterator() throws Exception {
    List<String> list = new LinkedList<>();
    for (int i = 0; i < SIZE; i++) {
      list.add(Async.invoke(Runnable::run, text("old")));
    }
    Race.run(
        () -> list.contains("old"),
        () -> {
          for (ListIterator<String> each = list.listIterator(SIZE); each.previousIndex() > 0; ) {
            each.previous();
            each.set("new");
          }
        });
    return stale(list);
  }

  private static int byPut() throws Exception {
    Map<Integer, String> map = new TreeMap<>();
    for (int i = 0; i < SIZE; i++) {
      map.put(i, Async.invoke(Runnable::run, text("old")));
    }
    Race.run(
        () -> map.getOrDefault(0, "none"),
        () -> {
          for (int i = SIZE - 1; i > 0; i--) {
            map.put(i, Async.invoke(Runnable::run, text("new")));
          }
        });
    return stale(map.values());
  }

  private static int byPutOfOwnKeys() throws Exception {
    Map<Key, String> map = new HashMap<>();
    for (int i = 0; i < SIZE; i++) {
      map.put(new Key(i), Async.invoke(Runnable::run, text("old")));
    }
    Race.run(
        () -> map.putIfAbsent(new Key(0), "none"),
        () -> {
          for (int i = SIZE - 1; i > 0; i--) {
            map.put(new Key(i), "new");
          }
        });
    return stale(map.values());
  }

  private static int byReplace() throws Exception {
    Map<Integer, String> map = new HashMap<>();
    for (int i = 0; i < SIZE; i++) {
      map.put(i, Async.invoke(Runnable::run, text("old")));
    }
    Race.run(
        () -> map.putIfAbsent(0, "none"),
        () -> {
          for (int i = SIZE - 1; i > 0; i--) {
            map.replace(i, "new");
          }
        });
    return stale(map.values());
  }

  private static int inArray() throws Exception {
    String[] array = new String[SIZE];
    for (int i = 0; i < SIZE; i++) {
      array[i] = Async.invoke(Runnable::run, text("old"));
    }
    Race.run(
        () -> System.arraycopy(array, 0, new String[1], 0, 1),
        () -> {
          for (int i = SIZE - 1; i > 0; i--) {
            array[i] = Async.invoke(Runnable::run, text("new"));
          }
        });
    return stale(List.of(array));
  }

  public static void main(String[] args) throws Exception {
    int[] stale = new int[6];
    for (int round = 0; round < ROUNDS; round++) {
      stale[0] += bySet();
      stale[1] += byIterator();
      stale[2] += byPut();
      stale[3] += byPutOfOwnKeys();
      stale[4] += byReplace();
      stale[5] += inArray();
    }
    for (int count : stale) {
      System.out.println("lost " + (count - ROUNDS));
    }
  }
}
