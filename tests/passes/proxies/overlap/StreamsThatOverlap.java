import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.proxyc.Async;
import dev.proxyc.Asynchronous;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** In each public method, at least three calls overlap. */
public class StreamsThatOverlap {
  static final List<Integer> IDS = List.of(3, 1, 2);

  record Row(int id, String name, int price) {}

  static class Builder {
    private String name;
    private int id;

    Builder name(String value) {
      name = value;
      return this;
    }

    Builder id(int value) {
      id = value;
      return this;
    }

    Row build() {
      return new Row(id, name, 0);
    }
  }

  interface Catalog {
    String find(int id);

    void close();
  }

  static class RemoteCatalog implements Catalog {
    @Override
    public String find(int id) {
      return Async.invoke(Service.name(id));
    }

    @Override
    public void close() {}
  }

  private final Catalog catalog = new RemoteCatalog();
  private final List<String> seen = new ArrayList<>();
  private int offset = 1;

  private String load(int id) {
    return Async.invoke(Service.name(id + offset));
  }

  @Asynchronous
  static short marked(long id) {
    return (short) Service.price((int) id);
  }

  private Stream<String> names() {
    return IDS.stream().map(id -> Async.invoke(Service.name(id)));
  }

  private static String join(Stream<String> names) {
    return names.collect(joining(","));
  }

  public Object list() {
    return IDS.stream().map(id -> Async.invoke(Service.name(id))).toList();
  }

  public Object reference() {
    return IDS.stream().map(this::load).collect(toList());
  }

  public Object capturesThis() {
    return IDS.stream().map(id -> load(id * offset)).toList();
  }

  public Object throughAnInterface() {
    return IDS.stream().map(catalog::find).toList();
  }

  public Object asynchronousMethod() {
    return LongStream.of(1, 2, 3).map(StreamsThatOverlap::marked).sum();
  }

  public Object primitives() {
    long base = 2;
    return IntStream.range(0, 3)
        .mapToDouble(i -> Async.invoke(Service.price(i + (int) base)))
        .sum();
  }

  public Object sum() {
    return IDS.stream().mapToInt(id -> Async.invoke(Service.price(id))).sum();
  }

  public Object wholeExpression() {
    return IntStream.of(1, 2, 3).mapToObj(i -> Async.call(() -> Service.name(i).trim())).toList();
  }

  public Object flattened() {
    return IDS.stream()
        .flatMap(id -> Async.call(() -> Stream.of(Service.name(id), "and")))
        .toList();
  }

  public Object filteredAndSorted() {
    return Stream.of(4, 3, 2, 1, 0)
        .filter(id -> id > 0)
        .limit(3)
        .map(id -> Async.invoke(Service.name(id)))
        .filter(name -> !name.endsWith("30"))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  public Object grouped() {
    return IDS.stream()
        .map(id -> Async.invoke(Service.name(id)))
        .collect(groupingBy(String::length));
  }

  public Object map() {
    return IDS.stream().collect(toMap(id -> id, id -> Async.invoke(Service.name(id))));
  }

  public Object mergedMap() {
    return IDS.stream()
        .collect(
            toMap(
                id -> id % 2, id -> Async.invoke(Service.name(id)), String::concat, TreeMap::new));
  }

  public Object forEachIntoAField() {
    IDS.stream().map(id -> Async.invoke(Service.name(id))).forEach(seen::add);
    return seen;
  }

  public Object splitOverHelpers() {
    return join(names().distinct()) + names().toList();
  }

  public Object records() {
    return Stream.of(1, 2)
        .map(id -> new Row(id, Async.invoke(Service.name(id)), Async.invoke(Service.price(id))))
        .toList();
  }

  public Object builder() {
    return IDS.stream()
        .map(id -> new Builder().name(Async.invoke(Service.name(id))).id(id).build())
        .toList();
  }

  public Object getterAndOptional() {
    return IDS.stream()
        .map(
            id -> {
              String name = load(id);
              return Optional.of(name.length());
            })
        .toList();
  }

  public Object twoStages() {
    return IDS.stream()
        .map(id -> Async.invoke(Service.price(id)))
        .map(price -> Async.invoke(Service.name(price)))
        .toList();
  }

  public Object closesItsSource() {
    try (Stream<Integer> ids = IDS.stream()) {
      return ids.map(id -> Async.invoke(Service.name(id))).toList();
    }
  }

  public Object failureComesInOrder() {
    List<String> names = new ArrayList<>();
    try {
      Stream.of("1", "2", "-3", "x")
          .map(Integer::parseInt)
          .map(id -> Async.invoke(Service.name(id)))
          .forEach(names::add);
    } catch (IllegalArgumentException e) {
      names.add(e.getMessage());
    }
    return names;
  }

  public Object earlierFailureComesAfterTheResults() {
    List<String> names = new ArrayList<>();
    try {
      Stream.of("1", "2", "3", "x", "5")
          .map(Integer::parseInt)
          .map(id -> Async.invoke(Service.name(id)))
          .forEach(names::add);
    } catch (IllegalArgumentException e) {
      names.add(e.getMessage());
    }
    return names;
  }
}
