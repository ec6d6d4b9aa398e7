package dev.proxyc.runtime;

import static dev.proxyc.runtime.Holders.load;
import static dev.proxyc.runtime.Holders.store;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.throwing;
import static dev.proxyc.testing.Calls.with;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.proxyc.Proxies;
import dev.proxyc.testing.Await;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ArrayHoldersTest {
  /** The component type, a value to store, the element that results, and how it loads. */
  static Stream<Arguments> elements() {
    return Stream.of(
        Arguments.of(String.class, "x", "x", "x"),
        Arguments.of(String.class, null, null, null),
        Arguments.of(boolean.class, true, true, 1),
        Arguments.of(boolean.class, 2, false, 0),
        Arguments.of(byte.class, 0x1ff, (byte) -1, -1),
        Arguments.of(char.class, -1, '\uffff', 0xffff),
        Arguments.of(short.class, 0x18000, Short.MIN_VALUE, -0x8000),
        Arguments.of(int.class, 'A', 65, 65),
        Arguments.of(long.class, Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE),
        Arguments.of(float.class, -0f, -0f, -0f),
        Arguments.of(double.class, 3, 3.0, 3.0));
  }

  @ParameterizedTest
  @MethodSource("elements")
  void aProxyIsPendingUntilItIsClaimed(Class<?> type, Object value, Object element, Object loaded) {
    Object array = tracked(Array.newInstance(type, 2));
    store(array, 1, value);
    assertEquals(loaded, load(array, 1));
    Object proxy = lazy(() -> value);
    store(array, 1, proxy);
    assertSame(proxy, load(array, 1));
    assertFalse(Proxies.isReady(proxy));
    Holders.claimAll(array);
    assertEquals(element, Array.get(array, 1));
    assertEquals(loaded, load(array, 1));
  }

  @ParameterizedTest
  @MethodSource("elements")
  void anUntrackedArrayGetsTheValue(Class<?> type, Object value, Object element, Object loaded) {
    Object array = Array.newInstance(type, 1);
    store(array, 0, lazy(() -> value));
    assertEquals(element, Array.get(array, 0));
    assertEquals(loaded, load(array, 0));
  }

  @ParameterizedTest
  @MethodSource("elements")
  void aPlainValueReplacesAPendingOne(Class<?> type, Object value, Object element, Object loaded) {
    Object array = tracked(Array.newInstance(type, 1));
    store(array, 0, lazy(() -> fail("an overwritten proxy was claimed")));
    store(array, 0, value);
    assertEquals(loaded, load(array, 0));
    Holders.release(array);
    assertEquals(element, Array.get(array, 0));
  }

  @Test
  void errorsAreTheInstructions() {
    Object[] strings = tracked(new String[1]);
    Object proxy = lazy(() -> "pending");
    store(strings, 0, proxy);
    for (int index : new int[] {-1, 1}) {
      assertSameError(() -> strings[index] = "x", () -> load(strings, index));
      assertSameError(() -> strings[index] = "x", () -> store(strings, index, "x"));
      assertSameError(() -> strings[index] = "x", () -> store(strings, index, proxy));
    }
    assertSameError(() -> strings[0] = 1, () -> store(strings, 0, 1));
    assertSame(proxy, load(strings, 0));
    assertThrows(NullPointerException.class, () -> load(null, 0));
    assertThrows(NullPointerException.class, () -> store(null, 0, "x"));
    assertThrows(NullPointerException.class, () -> store(null, 0, proxy));
  }

  @Test
  void aResultThatDoesNotFitThrowsWhenItIsMovedIn() {
    Object[] strings = tracked(new String[1]);
    store(strings, 0, lazy(() -> 1));
    assertThrows(ArrayStoreException.class, () -> Holders.claimAll(strings));
  }

  @Test
  void aFailedClaimLeavesTheRestPending() {
    String[] array = tracked(new String[3]);
    store(array, 0, lazy(() -> "first"));
    store(array, 1, Suspensions.suspend(throwing(new IOException())));
    store(array, 2, lazy(() -> "last"));
    assertThrows(IOException.class, () -> Holders.release(array));
    assertFalse(Proxies.isReady(load(array, 2)));
    store(array, 1, lazy(() -> "mended"));
    Holders.release(array);
    assertArrayEquals(new String[] {"first", "mended", "last"}, array);
  }

  @Test
  void aCallMayStoreIntoTheArrayThatIsBeingClaimed() {
    String[] array = tracked(new String[2]);
    Callable<Object> meddler =
        () -> {
          store(array, 0, lazy(() -> "behind"));
          store(array, 1, "overwritten");
          return "stale";
        };
    store(array, 1, lazy(meddler));
    Holders.claimAll(array);
    assertArrayEquals(new String[] {"behind", "overwritten"}, array);
  }

  @Test
  void threadsStoreToDifferentIndexesAndThenBothRelease() throws Exception {
    int[] expected = IntStream.range(0, 400).toArray();
    for (int round = 0; round < 200; round++) {
      int[] array = tracked(new int[expected.length]);
      Future<Object> odd = Await.onNewThread(() -> storeEverySecond(array, 1));
      storeEverySecond(array, 0);
      odd.get();

      Callable<int[]> reader =
          () -> {
            Holders.release(array);
            return array.clone();
          };
      Future<int[]> other = Await.onNewThread(reader);
      assertArrayEquals(expected, reader.call());
      assertArrayEquals(expected, other.get());
    }
  }

  @Test
  void thePendingElementsOfACollectedArrayAreDropped() throws InterruptedException {
    Reference<Object> pending = proxyInAbandonedArray();
    Await.until(
        () -> {
          System.gc();
          Holders.track(new int[1]);
          return pending.refersTo(null);
        });
    assertNull(pending.get());
  }

  @Test
  void aLocalArrayLetsGoOfItsProxiesWithNoFurtherCall() throws InterruptedException {
    assertTrue(Await.collected(proxyInAbandonedLocalArray()));
  }

  @Test
  void aResultThatRefersToItsArrayIsMovedInAsTheCallEnds() throws InterruptedException {
    assertTrue(Await.collected(arrayWithUnreadResult()));
  }

  @Test
  void anArrayThatObjectsLeadToRefusesALazyCallOnAnObject() {
    long[] array = new long[2];
    Holders.trackArray(array, 2);
    store(array, 0, Suspensions.suspend(with(values -> 1L, "text", 1, null, Thread.State.NEW)));
    store(array, 1, Claims.box(Suspensions.suspend(with(values -> 2L, new Object())), 'J'));
    assertArrayEquals(new long[] {0, 2}, array);
    assertFalse(Proxies.isReady(load(array, 0)));
  }

  @Test
  void aClosedArrayKeepsItsProxiesAndTakesNoMore() {
    String[] array = tracked(new String[2]);
    store(array, 0, lazy(() -> "before"));
    Holders.close(array);
    store(array, 1, lazy(() -> "after"));
    assertArrayEquals(new String[] {null, "after"}, array);
    assertEquals("before", Claims.claim(load(array, 0)));
  }

  @Test
  void aStoreThatMeetsAReleaseIsNotLost() throws Exception {
    for (int round = 0; round < 2000; round++) {
      String[] array = tracked(new String[1]);
      CyclicBarrier together = new CyclicBarrier(2);
      Object proxy = lazy(() -> "stored");
      Future<Object> other =
          Await.onNewThread(
              () -> {
                together.await();
                store(array, 0, proxy);
                return null;
              });
      together.await();
      Holders.release(array);
      other.get();
      assertEquals("stored", array[0]);
    }
  }

  @Test
  void aBooleanStoreChecksItsIndexAsTheInstructionDoes() {
    boolean[] flags = new boolean[1];
    assertSameError(() -> flags[1] = false, () -> store(flags, 1, false));
  }

  private static Reference<Object> proxyInAbandonedLocalArray() {
    Object proxy = lazy(() -> "x");
    String[] array = new String[1];
    Holders.trackArray(array, 0);
    store(array, 0, proxy);
    return new WeakReference<>(proxy);
  }

  private static Reference<Object> arrayWithUnreadResult() {
    Object[] array = tracked(new Object[1]);
    store(array, 0, async(() -> List.of(List.of(), array)));
    return new WeakReference<>(array);
  }

  private static Reference<Object> proxyInAbandonedArray() {
    Object proxy = lazy(() -> "x");
    store(tracked(new String[1]), 0, proxy);
    return new WeakReference<>(proxy);
  }

  private static Object storeEverySecond(int[] array, int first) {
    for (int index = first; index < array.length; index += 2) {
      int value = index;
      store(array, index, index % 3 == 0 ? (Object) value : lazy(() -> value));
    }
    return array;
  }

  private static void assertSameError(Executable instruction, Executable holders) {
    assertEquals(
        assertThrows(RuntimeException.class, instruction).toString(),
        assertThrows(RuntimeException.class, holders).toString());
  }

  private static <T> T tracked(T array) {
    Holders.track(array);
    return array;
  }
}
