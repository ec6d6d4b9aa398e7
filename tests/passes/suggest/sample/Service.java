import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Answers only once two calls are under way, so a program that takes turns fails. */
class Service {
  private final Phaser pair = new Phaser(2);

  String name(String id) {
    try {
      pair.awaitAdvanceInterruptibly(pair.arrive(), 30, TimeUnit.SECONDS);
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError("the call for " + id + " overlaps with no other", e);
    }
    return id.toUpperCase();
  }

  String stock(Integer item) {
    return name("a single call for " + item);
  }

  Map<Integer, String> stocks(Collection<Integer> items) {
    Map<Integer, String> all = new HashMap<>();
    items.forEach(item -> all.put(item, item + " in a batch of " + items.size()));
    return all;
  }
}
