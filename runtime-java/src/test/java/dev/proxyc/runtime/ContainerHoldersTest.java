package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.runtime.Holders.admit;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.Proxies;
import dev.proxyc.testing.Await;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.time.DayOfWeek;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Queue;
import java.util.Stack;
import java.util.TreeMap;
import java.util.Vector;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ContainerHoldersTest {
  static Stream<List<Object>> lists() {
    return Stream.of(new ArrayList<>(), new LinkedList<>(), new Vector<>(), new Stack<>());
  }

  static Stream<Collection<Object>> queues() {
    return Stream.of(
        new ArrayDeque<>(), new ConcurrentLinkedQueue<>(), new ConcurrentLinkedDeque<>());
  }

  static Stream<Collection<Object>> collections() {
    return Stream.concat(Stream.concat(lists(), queues()), Stream.of(new CopyOnWriteArrayList<>()));
  }

  static Stream<Map<DayOfWeek, Object>> maps() {
    return Stream.of(
        new HashMap<>(),
        new LinkedHashMap<>(16, 0.75f, true),
        new TreeMap<>(),
        new EnumMap<>(DayOfWeek.class),
        new Hashtable<>(),
        new ConcurrentHashMap<>());
  }

  @ParameterizedTest
  @MethodSource("collections")
  void elementsAreClaimedInPlaceAndInOrder(Collection<Object> collection) {
    Holders.track(collection);
    int[] runs = {0};
    add(collection, lazy(() -> ++runs[0]), "plain", lazy(() -> ++runs[0]), Finished.wrap("done"));
    assertEquals(0, runs[0]);
    Holders.claimAll(collection);
    assertEquals(List.of(1, "plain", 2, "done"), new ArrayList<>(collection));
  }

  @ParameterizedTest
  @MethodSource("collections")
  void aCallMayChangeTheContainerThatIsBeingClaimed(Collection<Object> collection) {
    Holders.track(collection);
    Object removed = Suspensions.suspend(throwing(new IOException()));
    Callable<Object> meddler =
        () -> {
          Iterator<Object> elements = collection.iterator();
          collection.remove(elements.next());
          add(collection, lazy(() -> "added"));
          return "meddler";
        };
    add(collection, "first", lazy(meddler), lazy(() -> "next"));
    Holders.claimAll(collection);
    assertEquals(List.of("meddler", "next", "added"), new ArrayList<>(collection));

    add(collection, lazy(() -> collection.removeIf(element -> true)), removed);
    Holders.claimAll(collection);
    assertTrue(collection.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("collections")
  void aFailedClaimKeepsTheOrderAndTheContainerDirty(Collection<Object> collection) {
    Holders.track(collection);
    Object last = lazy(() -> "last");
    add(collection, lazy(() -> "first"), Suspensions.suspend(throwing(new IOException())), last);
    assertThrows(IOException.class, () -> Holders.claimAll(collection));
    assertThrows(IOException.class, () -> Holders.release(collection));
    assertThrows(IOException.class, () -> Holders.claimAll(collection));
    assertEquals("first", collection.iterator().next());
    assertFalse(Proxies.isReady(last));
    assertEquals("closed", admit(collection, lazy(() -> "closed")));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void listIteratorsSurvive(List<Object> list) {
    Holders.track(list);
    add(list, lazy(() -> "a"), lazy(() -> null));
    Iterator<Object> live = list.iterator();
    live.next();
    Holders.claimAll(list);
    assertNull(live.next());
  }

  @ParameterizedTest
  @MethodSource("maps")
  void mapsKeepTheirOrderAndIterators(Map<DayOfWeek, Object> map) {
    Holders.track(map);
    for (DayOfWeek day : DayOfWeek.values()) {
      map.put(day, admit(map, lazy(day::name)));
    }
    assertFalse(Proxies.isReady(map.get(DayOfWeek.TUESDAY)));
    List<DayOfWeek> order = List.copyOf(map.keySet());
    Iterator<DayOfWeek> live = map.keySet().iterator();
    Holders.claimAll(map);
    order.forEach(day -> assertEquals(day, live.next()));
    map.forEach((day, name) -> assertEquals(day.name(), name));
  }

  @ParameterizedTest
  @MethodSource("queues")
  void aNullResultThrowsWhereNullIsRejected(Collection<Object> queue) {
    Holders.track(queue);
    assertNull(admit(queue, Finished.wrap(null)));
    Object absent = lazy(() -> null);
    add(queue, absent);
    assertThrows(NullPointerException.class, () -> claim(queue.iterator().next()));
    assertThrows(NullPointerException.class, () -> Holders.claimAll(queue));
    assertNull(claim(absent));
  }

  @Test
  void aProxyTakenFromAQueueStillAnswersForItsCall() throws Exception {
    Queue<Object> queue = tracked(new ArrayDeque<>());
    Object cancelled = lazy(() -> "cancelled");
    add(queue, cancelled, lazy(() -> "converted"));
    assertTrue(Proxies.cancel(queue.peek()));
    assertTrue(Proxies.isReady(queue.remove()));
    assertThrows(CancellationException.class, () -> claim(cancelled));
    assertEquals("converted", Proxies.toFuture(queue.remove()).get());
  }

  @Test
  void anythingUntrackedGetsClaimedValues() {
    List<Object> released = tracked(new ArrayList<>());
    Holders.release(released);
    Object[] others = {
      null,
      new ArrayList<>(),
      released,
      tracked(new HashSet<>()),
      tracked(new Properties()),
      tracked(new Object[1])
    };
    for (Object container : others) {
      assertEquals("x", admit(container, lazy(() -> "x")));
      Holders.claimAll(container);
      Holders.release(container);
    }
  }

  @Test
  void claimAllLeavesAContainerOpenAndReleaseClosesItFirst() {
    List<Object> list = tracked(new ArrayList<>());
    Holders.claimAll(list);
    add(list, lazy(() -> Proxies.isReady(admit(list, lazy(() -> "inner")))));
    assertFalse(Proxies.isReady(list.get(0)));
    Holders.release(list);
    assertEquals(List.of(true), list);
  }

  @Test
  void onlyAProxyThatHasSucceededIsLookedThrough() {
    List<Object> list = tracked(new ArrayList<>());
    add(list, lazy(() -> "x"));
    Holders.release(lazy(() -> list));
    assertFalse(Proxies.isReady(list.get(0)));
    Holders.release(Finished.wrap(list));
    assertEquals(List.of("x"), list);
  }

  @Test
  void twoReadersBothSeeOnlyValues() throws Exception {
    List<Integer> expected = IntStream.range(0, 50).boxed().toList();
    for (int round = 0; round < 300; round++) {
      List<Object> list = tracked(round % 2 == 0 ? new ArrayList<>() : new LinkedList<>());
      expected.forEach(number -> add(list, lazy(() -> number)));
      CyclicBarrier together = new CyclicBarrier(2);
      Callable<Object> reader =
          () -> {
            together.await();
            Holders.release(list);
            return List.copyOf(list);
          };
      Future<Object> other = Await.onNewThread(reader);
      assertEquals(expected, reader.call());
      assertEquals(expected, other.get());
    }
  }

  @Test
  void trackingDoesNotKeepAContainerAlive() throws InterruptedException {
    assertTrue(Await.collected(dirtyListThatRefersToItself()));
  }

  private static Reference<Object> dirtyListThatRefersToItself() {
    List<Object> list = tracked(new ArrayList<>());
    add(list, lazy(list::size));
    return new WeakReference<>(list);
  }

  private static <T> T tracked(T holder) {
    Holders.track(holder);
    return holder;
  }

  private static void add(Collection<Object> collection, Object... elements) {
    for (Object element : elements) {
      collection.add(admit(collection, element));
    }
  }
}
