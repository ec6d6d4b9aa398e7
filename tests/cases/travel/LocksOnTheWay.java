import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import probe.Probe;

/** A call that needs a lock never runs under it, by whichever way its proxy gets there. */
public class LocksOnTheWay {
  private static final class Account {
    private final Object monitor = new Object();
    private final ReentrantLock lock = new ReentrantLock();
    private final ReadWriteLock ledger = new ReentrantReadWriteLock();
    private String note;
    private long total;

    String own(String name) {
      Probe.equal(name + false, name + Thread.holdsLock(this));
      synchronized (this) {
        return Probe.value(name, name);
      }
    }

    long inner(String name) {
      Probe.equal(name + false, name + Thread.holdsLock(monitor));
      synchronized (monitor) {
        Probe.mark(name);
        return 2;
      }
    }

    String explicit(String name) {
      Probe.equal(name + false, name + lock.isHeldByCurrentThread());
      enter();
      leave();
      return Probe.value(name, name);
    }

    String written() {
      Lock writer = ledger.writeLock();
      Probe.equal(true, writer.tryLock());
      writer.unlock();
      return "written";
    }

    void enter() {
      lock.lock();
    }

    void leave() {
      lock.unlock();
    }

    synchronized int take(String text) {
      return measure(text);
    }

    synchronized int readNote() {
      return note.length();
    }

    synchronized int run(Supplier<Integer> task) {
      return task.get();
    }

    synchronized int sum(List<String> texts) {
      int sum = 0;
      for (String text : texts) {
        sum += text.length();
      }
      return sum;
    }

    void locals() {
      long first = Lazy.invoke(inner("first"));
      long second = Lazy.invoke(inner("second"));
      long unused = Lazy.invoke(inner("unused"));
      Probe.pending("first", "second");
      synchronized (monitor) {
        for (int i = 0; i < 2; i++) {
          total += first + second;
        }
      }
      Probe.pending("unused");
      Probe.equal(10L, total + unused);
    }

    void explicitLocks() {
      String direct = Lazy.invoke(explicit("direct"));
      lock.lock();
      try {
        Probe.equal(6, direct.length());
      } finally {
        lock.unlock();
      }
      String wrapped = Lazy.invoke(explicit("wrapped"));
      String later = Lazy.invoke(explicit("later"));
      enter();
      Probe.equal(7, wrapped.length());
      leave();
      Probe.pending("later");
      Probe.equal(5, later.length());

      String upgrade = Lazy.invoke(written());
      ledger.readLock().lock();
      Probe.equal(7, upgrade.length());
      ledger.readLock().unlock();
    }
  }

  static int measure(String text) {
    return text.length();
  }

  static String shout(String text) {
    return text + "!";
  }

  static String ofClass() {
    Probe.equal(false, Thread.holdsLock(LocksOnTheWay.class));
    return guarded("");
  }

  static synchronized String guarded(String text) {
    return text.trim();
  }

  static int slowSize(List<String> list) {
    Probe.equal(false, Thread.holdsLock(list));
    return list.size();
  }

  static void carriers(Account account) {
    Probe.equal(8, account.take(Lazy.invoke(account.own("argument"))));

    account.note = Lazy.invoke(account.own("field"));
    Probe.equal(5, account.readNote());

    String captured = Lazy.invoke(account.own("capture"));
    Probe.equal(7, account.run(() -> captured.length()));

    String inner = Lazy.invoke(account.own("class"));
    Supplier<Integer> task =
        new Supplier<>() {
          @Override
          public Integer get() {
            return inner.length();
          }
        };
    Probe.equal(5, account.run(task));

    List<String> texts = new ArrayList<>();
    texts.add(Lazy.invoke(account.own("element")));
    Probe.equal(7, account.sum(texts));

    String operand = Lazy.invoke(account.own("operand"));
    Probe.equal(8, account.take(Lazy.invoke(shout(operand))));
    Probe.equal("", guarded(Lazy.invoke(ofClass())));
  }

  static void callbacks() {
    List<String> list = Collections.synchronizedList(new ArrayList<>(List.of("a")));
    int size = Lazy.invoke(slowSize(list));
    list.forEach(each -> Probe.equal(2, size + each.length()));

    Map<String, String> cache = new ConcurrentHashMap<>();
    String other = Lazy.invoke(cache.computeIfAbsent("key", key -> "first"));
    Probe.equal("first", cache.computeIfAbsent("key", key -> other + " again"));
  }

  /** The call takes no lock, but waits for a thread that does. */
  static String viaThread(Account account) {
    return CompletableFuture.supplyAsync(() -> account.own("thread")).join();
  }

  public static void main(String[] args) {
    Account account = new Account();
    account.locals();
    account.explicitLocks();
    carriers(account);
    callbacks();
    String awaited = Lazy.invoke(viaThread(account));
    Probe.equal(6, account.take(awaited));
  }
}
