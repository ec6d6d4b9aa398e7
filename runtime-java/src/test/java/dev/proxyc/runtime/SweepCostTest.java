package dev.proxyc.runtime;

import static dev.proxyc.runtime.Holders.admit;
import static dev.proxyc.testing.Calls.lazy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.Proxies;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.TreeMap;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A container is swept only after it has admitted a proxy, so admissions count the sweeps. */
class SweepCostTest {
  private static final int STORES = 50_000;

  /** Sweeping after each store would pass 25,000 elements for each. */
  private static final long LIMIT = 1000L * STORES;

  static Stream<Collection<Object>> collections() {
    return Stream.of(
        new ArrayList<>(),
        new LinkedList<>(),
        new Vector<>(),
        new Stack<>(),
        new ArrayDeque<>(),
        new ConcurrentLinkedQueue<>(),
        new ConcurrentLinkedDeque<>());
  }

  static Stream<Map<Integer, Object>> maps() {
    return Stream.of(
        new HashMap<>(),
        new LinkedHashMap<>(),
        new TreeMap<>(),
        new Hashtable<>(),
        new ConcurrentHashMap<>());
  }

  static Stream<Map<Integer, Object>> sparseTables() {
    return Stream.of(
        new HashMap<>(STORES), new Hashtable<>(STORES), new ConcurrentHashMap<>(STORES));
  }

  @ParameterizedTest
  @MethodSource("collections")
  void aGrowingCollectionIsSweptInLinearTime(Collection<Object> collection) {
    Holders.track(collection);
    long passed = 0;
    for (int size = 1; size <= STORES; size++) {
      Object stored = admit(collection, lazy(() -> "x"));
      collection.add(stored);
      passed += stored instanceof String ? 0 : size;
      Holders.claimAll(collection);
      assertTrue(passed < LIMIT);
    }
    assertTrue(collection.stream().allMatch("x"::equals));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void aGrowingMapIsSweptInLinearTime(Map<Integer, Object> map) {
    Holders.track(map);
    long passed = 0;
    for (int size = 1; size <= STORES; size++) {
      Object stored = admit(map, lazy(() -> "x"));
      map.put(size, stored);
      passed += stored instanceof String ? 0 : size;
      Holders.claimAll(map);
      assertTrue(passed < LIMIT);
    }
    assertTrue(map.values().stream().allMatch("x"::equals));
  }

  @ParameterizedTest
  @MethodSource("sparseTables")
  void emptyBucketsCountToo(Map<Integer, Object> map) {
    Holders.track(map);
    long passed = 0;
    for (int i = 0; i < STORES; i++) {
      Object stored = admit(map, lazy(() -> "x"));
      map.put(0, stored);
      passed += stored instanceof String ? 0 : STORES;
      Holders.claimAll(map);
      assertTrue(passed < LIMIT);
    }
  }

  @Test
  void aSmallContainerTakesProxiesHoweverOftenItIsSwept() {
    List<Object> list = new ArrayList<>();
    Holders.track(list);
    for (int i = 0; i < STORES; i++) {
      list.add(admit(list, lazy(() -> "x")));
      assertFalse(Proxies.isReady(list.get(list.size() - 1)));
      Holders.claimAll(list);
      if (list.size() == 10) {
        list.clear();
      }
    }
  }

  /** Sweeps that passed every element would outlast the suite's time limit many times over. */
  @Test
  void anArrayIsSweptOnlyWhereItHasProxies() {
    byte[] array = new byte[1 << 24];
    Holders.track(array);
    for (int i = 0; i < 10 * STORES; i++) {
      Holders.store(array, i, lazy(() -> 1));
      assertEquals(0, array[i]);
      Holders.claimAll(array);
      assertEquals(1, array[i]);
    }
  }
}
