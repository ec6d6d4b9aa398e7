import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import lib.Remote;

/** A call that no longer runs under the lock around it. */
@SuppressWarnings("try")
public class Locks {
  private final Object monitor = new Object();
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final Semaphore permits = new Semaphore(2);
  private final List<String> queue = new ArrayList<>();
  private int balance;

  private int withdraw() {
    return balance -= 10;
  }

  private static String send(List<String> batch) {
    return Remote.fetch(batch.toString());
  }

  int block() {
    int left;
    synchronized (monitor) {
      left = Async.invoke(withdraw()); // warning: outlives-lock
    }
    return left + balance;
  }

  private synchronized int start() {
    return Async.invoke(withdraw()); // warning: outlives-lock
  }

  int method() {
    return start() + 1;
  }

  String readLock() {
    lock.readLock().lock();
    try {
      return Async.invoke(send(queue)); // warning: outlives-lock
    } finally {
      lock.readLock().unlock();
    }
  }

  String limit() throws InterruptedException {
    permits.acquire();
    String page = Async.invoke(Remote.fetch("a")); // warning: outlives-lock
    permits.release();
    return page.trim();
  }

  int claimedInside() {
    synchronized (monitor) {
      int left = Async.invoke(withdraw());
      String page = Remote.fetch("a");
      return left + page.length();
    }
  }

  String snapshot() {
    String page;
    synchronized (monitor) {
      page = Async.invoke(send(new ArrayList<>(queue)));
      queue.clear();
    }
    return page.trim();
  }

  String lockIsForTheOperand() {
    String page;
    synchronized (monitor) {
      page = Async.invoke(Remote.fetch("id" + balance++));
    }
    return page.trim();
  }
}
