package dev.proxyc.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** The thread that keeps every {@link Vigil}, so that they share one survey. It ends with them. */
final class Watcher implements Runnable {
  private static final long TICK_MILLIS = 20;

  /** With very many vigils or threads, it pauses this many times as long as it looks. */
  private static final int REST_FACTOR = 10;

  private static final long LONGEST_TICK_MILLIS = 500;

  private static final Queue<Vigil> ARRIVED = new ConcurrentLinkedQueue<>();
  private static final AtomicBoolean PRESENT = new AtomicBoolean();

  private final List<Vigil> vigils = new ArrayList<>();

  private Watcher() {}

  static void add(Vigil vigil) {
    ARRIVED.add(vigil);
    if (!PRESENT.get() && PRESENT.compareAndSet(false, true)) {
      try {
        Threads.daemon("proxyc-watcher", new Watcher()).start();
      } catch (VirtualMachineError noThread) {
        // The executor may still run the call, and the next vigil tries again.
        PRESENT.set(false);
      }
    }
  }

  @Override
  public void run() {
    long spentMillis = 0;
    do {
      Threads.pause(Math.min(TICK_MILLIS + REST_FACTOR * spentMillis, LONGEST_TICK_MILLIS));
      long start = System.nanoTime();
      lookAtAll();
      spentMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    } while (!vigils.isEmpty() || !leave());
  }

  private void lookAtAll() {
    try {
      for (Vigil vigil = ARRIVED.poll(); vigil != null; vigil = ARRIVED.poll()) {
        vigils.add(vigil);
      }
      Survey survey = new Survey();
      vigils.removeIf(vigil -> look(vigil, survey));
    } catch (OutOfMemoryError noRoom) {
      // There may be more at the next tick.
    }
  }

  private static boolean look(Vigil vigil, Survey survey) {
    try {
      return vigil.look(survey);
    } catch (RuntimeException fromTheProgramsExecutor) {
      Throwables.reportUncaught(fromTheProgramsExecutor);
      return true;
    }
  }

  /** Returns false if a vigil has arrived meanwhile, for which nobody has started a thread. */
  private static boolean leave() {
    PRESENT.set(false);
    return ARRIVED.isEmpty() || !PRESENT.compareAndSet(false, true);
  }
}
