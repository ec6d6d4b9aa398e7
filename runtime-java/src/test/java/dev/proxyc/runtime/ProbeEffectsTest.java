package dev.proxyc.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.proxyc.TaintException;
import dev.proxyc.testing.Await;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Properties;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A probe takes no lock and runs no code of the program. One that took a lock would hang here. */
class ProbeEffectsTest {
  private static final String TAINTED = new StringBuilder("tainted").toString();

  private int calls;

  /** Checks look no further while nothing has a mark. */
  @BeforeAll
  static void markSomething() {
    Taints.mark(TAINTED, "the form");
  }

  @Test
  void noMonitorIsTaken() {
    Vector<String> vector = new Vector<>(List.of("a", "b"));
    Hashtable<String, String> table = new Hashtable<>(Map.of("a", "b"));
    Properties properties = new Properties();
    properties.putAll(table);
    Stack<String> stack = new Stack<>();
    List<String> wrapper = Collections.synchronizedList(new ArrayList<>(vector));
    Object[] all = {
      vector,
      vector.subList(0, 1),
      table,
      table.keySet(),
      table.values(),
      table.entrySet(),
      properties,
      properties.entrySet(),
      stack,
      wrapper,
      Collections.unmodifiableList(vector)
    };
    holding(List.of(vector, table, properties, stack, wrapper), () -> probeOnAnotherThread(all));
  }

  @Test
  void noLockOfAConcurrentClassIsTaken() {
    List<String> copying = new CopyOnWriteArrayList<>(List.of("a"));
    List<String> range = copying.subList(0, 1);
    copying.removeIf(element -> probeOnAnotherThread(copying, range));
    Stream.of(
            new LinkedBlockingQueue<>(copying),
            new LinkedBlockingDeque<>(copying),
            new PriorityBlockingQueue<>(copying))
        .forEach(
            queue ->
                queue.drainTo(
                    new ArrayList<>() {
                      @Override
                      public boolean add(String element) {
                        return probeOnAnotherThread(queue);
                      }
                    }));
  }

  @Test
  void rangesOfSortedContainersCompareNothing() {
    List<Object> ranges = new ArrayList<>();
    List<Key> keys = List.of(new Key(1), new Key(2), new Key(3));
    for (NavigableSet<Key> set : List.of(new TreeSet<>(keys), new ConcurrentSkipListSet<>(keys))) {
      ranges.addAll(List.of(set, set.tailSet(keys.get(1)), set.descendingSet()));
    }
    Comparator<Integer> order = Comparator.comparing(Key::new);
    for (NavigableMap<Integer, Integer> map :
        List.<NavigableMap<Integer, Integer>>of(
            new TreeMap<>(order), new ConcurrentSkipListMap<>(order))) {
      map.putAll(Map.of(1, 1, 2, 2, 3, 3));
      Map<Integer, Integer> range = map.subMap(2, 3);
      ranges.addAll(List.of(map, range, range.keySet(), range.values(), range.entrySet()));
    }
    assertRunsNothing(ranges.toArray());
  }

  @Test
  void theProgramsOwnContainersAndElementsAreNotCalled() {
    List<Key> own =
        new AbstractList<>() {
          @Override
          public Key get(int index) {
            return new Key(calls++);
          }

          @Override
          public int size() {
            return Math.min(++calls, 1);
          }
        };
    Map<Key, Key> subclass =
        new HashMap<>(Map.of(new Key(1), new Key(2))) {
          @Override
          public Set<Entry<Key, Key>> entrySet() {
            calls++;
            return super.entrySet();
          }
        };
    assertRunsNothing(
        own,
        own.subList(0, 1),
        Collections.unmodifiableList(own),
        subclass,
        subclass.keySet(),
        subclass.values(),
        Set.of(new Key(1), new Key(2)),
        new ConcurrentHashMap<>(subclass));
  }

  @Test
  void accessOrderStays() {
    Map<String, String> recent = new LinkedHashMap<>(4, 0.75f, true);
    List.of("a", "b", "c").forEach(key -> recent.put(key, key));
    recent.get("a");
    probe(recent, recent.values());
    assertEquals(List.of("b", "c", "a"), List.copyOf(recent.keySet()));
  }

  @Test
  void whatCanBeReadWithoutEffectStillIs() {
    Map<String, String> map = Map.of("key", TAINTED);
    Properties properties = new Properties();
    properties.putAll(map);
    for (Object holder :
        List.of(
            new Hashtable<>(map),
            properties,
            new TreeMap<>(map).values(),
            new LinkedHashMap<>(map).entrySet(),
            new ConcurrentHashMap<>(map).values(),
            new TreeSet<>(map.values()).tailSet("a"),
            new ConcurrentSkipListSet<>(map.values()),
            new ArrayDeque<>(map.values()),
            new ArrayList<>(map.values()).subList(0, 1))) {
      assertThrows(TaintException.class, () -> Taints.check(holder, "it"), holder::toString);
    }
  }

  private void assertRunsNothing(Object... values) {
    calls = 0;
    probe(values);
    assertEquals(0, calls);
  }

  private static void probe(Object... values) {
    for (Object value : values) {
      Taints.transfer(new Object(), value);
      Taints.mark(value, "the form");
      Taints.inherit(new Object(), value);
      Taints.clear(value, true);
      Taints.check(value, "it");
    }
  }

  /** Returns false. */
  private static boolean probeOnAnotherThread(Object... values) {
    try {
      return Await.onNewThread(
              () -> {
                probe(values);
                return false;
              })
          .get();
    } catch (Exception failure) {
      throw new AssertionError(failure);
    }
  }

  private static void holding(List<Object> monitors, Runnable action) {
    if (monitors.isEmpty()) {
      action.run();
      return;
    }
    synchronized (monitors.get(0)) {
      holding(monitors.subList(1, monitors.size()), action);
    }
  }

  private final class Key implements Comparable<Key> {
    private final int number;

    Key(int number) {
      this.number = number;
    }

    @Override
    public int compareTo(Key other) {
      calls++;
      return number - other.number;
    }

    @Override
    public int hashCode() {
      calls++;
      return number;
    }

    @Override
    public boolean equals(Object other) {
      calls++;
      return other == this;
    }
  }
}
