package dev.proxyc.internal;

import dev.proxyc.runtime.Operations;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** The calls of one method and receiver that a thread has put off. One bulk call answers them. */
public final class Batch {
  /** A pooled thread must not ask for what an earlier request has left unclaimed. */
  private static final long MAX_IDLE = TimeUnit.SECONDS.toNanos(1);

  /** More open batches than this would be searched at each call. */
  private static final int MAX_OPEN = 64;

  /** Weakly, and in the JDK's classes alone, so that a thread keeps nothing of ours alive. */
  private static final ThreadLocal<List<WeakReference<Batch>>> OPEN = new ThreadLocal<>();

  private final Object receiver;
  private final String description;
  private final BulkMethod bulk;
  private final ReentrantLock lock = new ReentrantLock();

  /** How many tickets want each key. A key that is a proxy stands for itself. */
  private final Map<Object, Integer> wanted = new LinkedHashMap<>();

  private long lastAdded;
  private boolean isSent;
  private Map<Object, Object> results = Collections.emptyMap();
  private Throwable failure;

  private Batch(Object receiver, String description, BulkMethod bulk) {
    this.receiver = receiver;
    this.description = description;
    this.bulk = bulk;
  }

  /** Adds a key to the thread's open batch. A mock, and a null key, get the single call. */
  public static Ticket enlist(
      Object receiver, Object key, String description, Operations operations, int number) {
    if (key == null || Placement.ALWAYS_HERE || Mocks.mayIntercept(receiver)) {
      return new Ticket(null, null);
    }
    if (OPEN.get() == null) {
      OPEN.set(new ArrayList<>());
    }
    List<WeakReference<Batch>> open = OPEN.get();
    for (Iterator<WeakReference<Batch>> each = open.iterator(); each.hasNext(); ) {
      Batch batch = each.next().get();
      if (batch != null && (batch.receiver != receiver || !batch.description.equals(description))) {
        continue;
      }
      if (batch != null && batch.tryToAdd(key)) {
        return new Ticket(batch, key);
      }
      each.remove();
    }
    if (open.size() == MAX_OPEN) {
      open.remove(0);
    }
    Batch batch = new Batch(receiver, description, new BulkMethod(description, operations, number));
    batch.add(key);
    open.add(new WeakReference<>(batch));
    return new Ticket(batch, key);
  }

  private boolean tryToAdd(Object key) {
    if (!lock.tryLock()) {
      return false;
    }
    try {
      boolean fits = wanted.size() < bulk.maxSize || wanted.containsKey(key);
      if (isSent || !fits || System.nanoTime() - lastAdded > MAX_IDLE) {
        return false;
      }
      add(key);
      return true;
    } finally {
      lock.unlock();
    }
  }

  private void add(Object key) {
    wanted.merge(key, 1, Integer::sum);
    lastAdded = System.nanoTime();
  }

  private void withdraw(Object key) {
    lock.lock();
    try {
      wanted.computeIfPresent(key, (same, count) -> count == 1 ? null : count - 1);
    } finally {
      lock.unlock();
    }
  }

  /** A claim from within the bulk call finds no results, and so makes the single call. */
  private Map<Object, Object> results() {
    lock.lock();
    try {
      if (!isSent) {
        isSent = true;
        send();
      }
      if (failure != null) {
        throw Throwables.rethrow(failure);
      }
      return results;
    } finally {
      lock.unlock();
    }
  }

  private void send() {
    List<Object> asked = new ArrayList<>(wanted.keySet());
    wanted.clear();
    Set<Object> keys = new LinkedHashSet<>();
    for (Object key : asked) {
      keys.add(key instanceof Proxy ? resultOrNull((Proxy) key) : key);
    }
    keys.remove(null);
    try {
      results = bulk.call(receiver, keys);
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  /** The call whose key that is will meet the failure itself. */
  private static Object resultOrNull(Proxy key) {
    try {
      key.finish();
    } catch (IllegalStateException waitsForThisBatch) {
      return null;
    }
    return key.peek();
  }

  /** One call's place in a batch. */
  public static final class Ticket {
    private final Batch batch;
    private final Object key;

    private Ticket(Batch batch, Object key) {
      this.batch = batch;
      this.key = key;
    }

    /** Gives the call's result, or this ticket if the single call has to be made. */
    public Object redeem() {
      Object plain = key instanceof Proxy ? ((Proxy) key).get() : key;
      return plain == null ? this : batch.results().getOrDefault(plain, this);
    }

    void withdraw() {
      if (batch != null) {
        batch.withdraw(key);
      }
    }
  }
}
