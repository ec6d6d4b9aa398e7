import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Threads read one container together, each in its own way, and all see the same. */
public class Readers {
  private static final int SIZE = 2_000;

  private static void expect(Object expected, Object actual) {
    if (!Objects.equals(expected, actual)) {
      throw new AssertionError(actual);
    }
  }

  private static int sum(Iterable<Integer> numbers) {
    int sum = 0;
    for (int number : numbers) {
      sum += number;
    }
    return sum;
  }

  private static int first(Deque<Integer> numbers) {
    return numbers.contains(-1) ? -1 : numbers.peekFirst();
  }

  private static void round(String text, int total) throws Exception {
    List<Integer> list = new ArrayList<>();
    Deque<Integer> deque = new ArrayDeque<>();
    Deque<Integer> given = new ArrayDeque<>();
    Map<Integer, Integer> recent = new LinkedHashMap<>(16, 0.75f, true);
    for (int i = 0; i < SIZE; i++) {
      list.add(Lazy.invoke(Math.abs(i)));
      deque.add(Lazy.invoke(Math.abs(i)));
      given.add(Lazy.invoke(Math.abs(i)));
      recent.put(i, Lazy.invoke(Math.abs(i)));
    }
    Race.run(
        () -> expect(text, list.toString()),
        () -> expect(total, list.stream().mapToInt(Integer::intValue).sum()),
        () -> expect(total, sum(list)));
    Race.run(
        () -> expect(text, deque.toString()),
        () -> expect(SIZE, deque.size()),
        () -> expect(total, sum(deque)));
    Race.run(
        () -> expect(text, recent.values().toString()),
        () -> expect(true, recent.containsValue(SIZE - 1)),
        () -> expect(text, recent.keySet().toString()));
    int first = Async.invoke(first(given));
    expect(SIZE, given.size());
    expect(0, given.peekFirst() + first);
  }

  public static void main(String[] args) throws Exception {
    List<Integer> plain = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      plain.add(i);
    }
    for (int round = 0; round < 50; round++) {
      round(plain.toString(), SIZE * (SIZE - 1) / 2);
    }
    System.out.println("all agree");
  }
}
