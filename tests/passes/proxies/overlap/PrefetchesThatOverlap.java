import dev.proxyc.Async;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** In each public method, at least three calls overlap, although each result is used at once. */
public class PrefetchesThatOverlap {
  static final List<Integer> IDS = List.of(3, 1, 2);

  record Order(String state, List<Integer> lines) {}

  static class Line {
    final int id;
    Line next;
    String name;

    Line(int id, Line next) {
      this.id = id;
      this.next = next;
    }

    int getId() {
      return id;
    }
  }

  static class Report {
    final StringBuilder text = new StringBuilder();

    Report(int[] ids) {
      for (int id : ids) {
        text.append(Async.prefetch(Service.name(id)).length());
      }
    }
  }

  private final StringBuilder out = new StringBuilder();
  private final List<Integer> ids = new ArrayList<>(IDS);
  private final AtomicInteger requests = new AtomicInteger();
  private int total;

  private void log(Object what) {
    out.append(what).append(Service.class.getResource("none") == null ? ' ' : '?');
  }

  private static String nameOf(String key) {
    return Service.name(Integer.parseInt(key.substring(1)));
  }

  private static String nameOf(Line line) {
    return Service.name(line.id) + line.name;
  }

  private static boolean isCheap(long id, double scale, char unit, boolean strict) {
    return Service.price((int) id) * scale < unit && strict;
  }

  private static int query(IntUnaryOperator mapper, Object... arguments) {
    return mapper.applyAsInt(Service.price((Integer) arguments[0]));
  }

  public Object overAList() {
    for (int id : ids) {
      int price = Async.prefetch(Service.price(id));
      if (price > 10) {
        log(price);
        total += price;
      }
    }
    return out + " " + total;
  }

  private List<Integer> findAll() {
    log("found");
    return ids;
  }

  public Object overTheResultOfACall() {
    for (int id : findAll()) {
      log(Async.prefetch(Service.name(id)));
    }
    return out;
  }

  public Object streamOverTheResultOfACall() {
    return findAll().stream().filter(id -> Async.prefetch(Service.price(id)) > 10).toList();
  }

  public Object overAnArrayInAConstructor() {
    return new Report(new int[] {1, 20, 300}).text;
  }

  public Object overMapEntries() {
    for (Map.Entry<String, Integer> entry :
        new TreeMap<>(Map.of("a", 1, "b", 2, "c", 3)).entrySet()) {
      log(entry.getKey() + Async.prefetch(Service.name(entry.getValue())));
    }
    return out;
  }

  public Object countingDown() {
    for (long id = 6; id > 0; id -= 2) {
      log(Async.prefetch(isCheap(id, 1.5, 'A', id != 2)));
    }
    return out;
  }

  public Object doWhile() {
    int id = 1;
    do {
      log(Async.prefetch(nameOf("k" + id)));
    } while (++id <= 3);
    return out;
  }

  public Object alongALinkedList() {
    Line first = new Line(1, new Line(2, new Line(3, null)));
    for (Line line = first; line != null; line = line.next) {
      line.name = Async.prefetch(Service.name(line.getId()));
    }
    return first.next.name;
  }

  public Object storedInTheOperand() {
    List<Line> lines = List.of(new Line(1, null), new Line(2, null), new Line(3, null));
    for (Line line : lines) {
      line.name = Async.prefetch(nameOf(line));
    }
    return lines.get(2).name;
  }

  public Object nestedUnderConditions() {
    List<Order> orders =
        List.of(
            new Order("open", List.of(1)),
            new Order("gone", IDS),
            new Order("open", List.of(2, 0, 4)));
    for (Order order : orders) {
      if (!order.state().equals("open")) {
        continue;
      }
      log(order.state());
      for (int id : order.lines()) {
        log(id == 0 ? "none" : Async.prefetch(Service.name(id)));
      }
    }
    return out;
  }

  public Object inASwitch() {
    for (String key : List.of("k1", "x", "k2", "k1")) {
      switch (key) {
        case "k1", "k2" -> log(Async.prefetch(nameOf(key)));
        default -> log("skipped");
      }
    }
    return out;
  }

  public Object withALookupAndAChoice() {
    Map<Integer, Integer> aliases = new HashMap<>(Map.of(1, 7));
    for (int id : IDS) {
      log(Async.prefetch(Service.name(aliases.containsKey(id) ? aliases.get(id) : id)));
    }
    return out;
  }

  public Object aCacheKeepsItsOrder() {
    Map<Integer, Integer> cache = new LinkedHashMap<>(8, 0.75f, true);
    IDS.forEach(id -> cache.put(id, id + 1));
    for (int id : IDS) {
      log(Async.prefetch(Service.name(cache.get(id))) + cache.keySet());
    }
    return out;
  }

  public Object removingElements() {
    for (Iterator<Integer> each = ids.iterator(); each.hasNext(); ) {
      if (Async.prefetch(Service.price(each.next())) > 15) {
        each.remove();
      }
    }
    return ids;
  }

  public Object varargsAndALambda() {
    for (int id : IDS) {
      log(Async.prefetch(query(price -> price + 1, id, "x" + id)));
    }
    return out;
  }

  private int counted(int id) {
    requests.incrementAndGet();
    return Service.price(id);
  }

  public Object twoMarkersThatShareACounter() {
    for (int id : IDS) {
      log(Async.prefetch(counted(id)));
      log(Async.prefetch(counted(id + 10)));
    }
    return out + " " + requests;
  }

  private static String describe(Path file, List<Integer> chunk) {
    return file + Service.name(chunk.get(0));
  }

  public Object pathsAndChunks() {
    Path folder = Path.of("pages");
    for (int i = 0; i < ids.size(); i++) {
      log(Async.prefetch(describe(folder.resolve("p" + i), ids.subList(i, i + 1))));
    }
    return out;
  }

  private void describeAll(Line line, List<Integer> offsets) {
    offsets.forEach(offset -> log(Async.prefetch(nameOf(line, offset))));
  }

  private static String nameOf(Line line, int offset) {
    return Service.name(line.id + offset);
  }

  public Object callerMakesAnOperand() {
    Line line = new Line(1, null);
    log("made");
    describeAll(line, IDS);
    return out;
  }

  public Object onAnExecutor() {
    Executor pool = Async.limit(3);
    for (int id : IDS) {
      log(Async.prefetch(pool, Service.name(id)));
    }
    return out;
  }

  public Object inStraightLineCode() {
    log(Async.prefetch(Service.name(1)));
    log(Async.prefetch(Service.name(ids.get(1))));
    log(Async.prefetch(Service.price(3)));
    return out;
  }

  public Object overAFuture() {
    List<Integer> later = Async.invoke(List.copyOf(ids));
    log("asked");
    for (int id : later) {
      log(Async.prefetch(Service.name(id)));
    }
    return out;
  }

  private void describe(int id) {
    log(Async.prefetch(Service.name(id)));
  }

  public Object inAHelper() {
    for (int id : IDS) {
      describe(id);
    }
    return out;
  }

  public Object inForEach() {
    new TreeMap<>(Map.of("a", 1, "b", 2, "c", 3))
        .forEach((key, id) -> log(key + Async.prefetch(Service.name(id))));
    return out;
  }

  public Object inAStream() {
    int offset = ids.size();
    return IntStream.range(0, 6)
        .filter(id -> id % 2 == 0)
        .mapToObj(id -> Async.prefetch(Service.name(id + offset)))
        .peek(this::log)
        .toList();
  }

  public Object inACollector() {
    return IDS.stream().collect(Collectors.toMap(id -> id, id -> Async.prefetch(Service.name(id))));
  }

  public Object failuresInPlace() {
    for (String key : List.of("k1", "kx", "k-2", "k3")) {
      try {
        log(Async.prefetch(Service.name(Integer.parseInt(key.substring(1)))));
      } catch (IllegalArgumentException e) {
        log(e.getMessage());
      } finally {
        log(key);
      }
    }
    return out;
  }

  public Object failureThatLeavesTheLoop() {
    for (int id : List.of(1, -2, -3, 4)) {
      log(Async.prefetch(Service.name(id)));
    }
    return out;
  }

  public Object failureOfACallInVain() {
    for (int id : List.of(1, 2, -3)) {
      if (Async.prefetch(Service.price(id)) == 20) {
        return id;
      }
    }
    return null;
  }
}
