package dev.proxyc.runtime;

import static dev.proxyc.testing.Calls.lazy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.Proxies;
import dev.proxyc.testing.Await;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class AtomicStoresTest {
  private static final int SIZE = 5000;

  @Test
  void theyAnswerAsTheContainerDoes() {
    List<Object> list = tracked(new ArrayList<>());
    Object first = lazy(() -> "first");
    assertTrue(Holders.add(list, first));
    assertSame(first, Holders.set(list, 0, "second"));
    assertThrows(IndexOutOfBoundsException.class, () -> Holders.set(list, 1, first));

    Map<Object, Object> map = tracked(new HashMap<>());
    assertNull(Holders.put(map, "key", first));
    assertSame(first, Holders.put(map, "key", "second"));
    assertFalse(Proxies.isReady(first));

    Set<Object> untracked = new HashSet<>(Set.of("first"));
    assertFalse(Holders.add(untracked, first));
    assertThrows(NullPointerException.class, () -> Holders.add(null, "x"));
  }

  @Test
  void noStoreIsLostToASweepAndNoProxyGetsPastARelease() throws Exception {
    for (int round = 0; round < 100; round++) {
      List<Object> list = tracked(new ArrayList<>());
      for (int i = 0; i < SIZE; i++) {
        Holders.add(list, Finished.wrap("old"));
      }
      CyclicBarrier together = new CyclicBarrier(2);
      Future<Object> writer =
          Await.onNewThread(
              () -> {
                together.await();
                for (int i = SIZE - 1; i >= 0; i--) {
                  Holders.set(list, i, "new");
                  Holders.add(list, lazy(() -> "new"));
                }
                return null;
              });
      together.await();
      Holders.release(list);
      writer.get();
      assertEquals(Collections.nCopies(2 * SIZE, "new"), list);
    }
  }

  @Test
  void theProgramsComparatorMayWaitForAThreadThatUsesTheMap() {
    List<Map<Object, Object>> self = new ArrayList<>();
    Map<Object, Object> map =
        new TreeMap<>(
            (left, right) -> {
              closeOnAnotherThread(self.get(0));
              return 0;
            });
    self.add(tracked(map));
    Holders.put(map, "key", lazy(() -> "value"));
    assertEquals(List.of("value"), new ArrayList<>(map.values()));
  }

  private static void closeOnAnotherThread(Object holder) {
    Thread other = new Thread(() -> Holders.close(holder));
    other.start();
    try {
      other.join();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static <T> T tracked(T holder) {
    Holders.track(holder);
    return holder;
  }
}
