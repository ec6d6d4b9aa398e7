import dev.proxyc.Async;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Each public method would behave otherwise if its stage looked ahead. */
public class SerialStreams {
  static final List<Integer> IDS = List.of(1, 1, 2, -3, 4);

  record Checked(String name) {
    Checked {
      if (name.endsWith("20")) {
        throw new IllegalStateException(name);
      }
    }
  }

  private int last;
  private int started;

  private static String name(int id) {
    return Async.invoke(Service.name(id));
  }

  private String after(int id) {
    return Service.name(id + last);
  }

  private static Object fill(Set<Integer> read, Set<Integer> written) {
    Stream.of(1, 10, 2)
        .filter(id -> !read.contains(id))
        .map(id -> Async.invoke(Service.price(id)))
        .forEach(written::add);
    return written;
  }

  private static Object first(Stream<String> names) {
    return names.findFirst();
  }

  private static Object all(Stream<Integer> ids) {
    return ids.map(SerialStreams::name).toList();
  }

  public Object shortCircuit() {
    return IDS.stream().map(SerialStreams::name).anyMatch("item20"::equals);
  }

  public Object shortCircuitInAHelper() {
    return first(IDS.stream().map(SerialStreams::name));
  }

  public Object endlessFlatMapBeforeAShortCircuit() {
    return first(
        IDS.stream().flatMap(id -> Stream.iterate(id, n -> n + 1)).map(SerialStreams::name));
  }

  public Object earlierStageReadsALaterOne() {
    Map<String, String> cache = new TreeMap<>();
    Stream.of(1, 1, 2)
        .filter(id -> !cache.containsKey("item" + id + "0"))
        .map(SerialStreams::name)
        .forEach(name -> cache.put(name, name));
    return cache;
  }

  public Object throughAnAlias() {
    Set<Integer> both = new HashSet<>();
    return fill(both, both);
  }

  public Object callReadsALaterStage() {
    Stream.of(1, 2, 3).map(id -> Async.invoke(after(id))).forEach(name -> last = name.length());
    return last + " " + after(0);
  }

  public Object earlierEffectBeforeAFailure() {
    try {
      return IDS.stream().peek(id -> started++).map(SerialStreams::name).toList();
    } catch (IllegalArgumentException e) {
      return started;
    }
  }

  public Object effectInAnUnseenStage() {
    try {
      return all(IDS.stream().peek(id -> started++));
    } catch (IllegalArgumentException e) {
      return started;
    }
  }

  public Object laterCheck() {
    return IDS.stream().map(SerialStreams::name).map(Checked::new).toList();
  }

  public Object checkInTheSameStage() {
    return IDS.stream().map(id -> new Checked(Async.invoke(Service.name(id)))).toList();
  }

  public Object discardedUse() {
    return IDS.stream()
        .map(
            id -> {
              name(id).length();
              return id;
            })
        .toList();
  }

  public Object countNeedsNoCall() {
    return IDS.stream().map(SerialStreams::name).count();
  }
}
