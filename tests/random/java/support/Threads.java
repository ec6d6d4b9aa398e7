package support;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Starts threads, and delays calls so that a race or a deadlock shows. No trace depends on it. */
public final class Threads {
  /** Starts a program's first tasks late enough for their starter to have gone on. */
  public static final Executor LATE = Threads::startLate;

  private static final Executor DELAYED =
      CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS, Outside.POOL);
  private static final int DELAYS = 1000;
  private static final int PAUSES = 150;
  private static final int RACES = 2;
  private static final int ROUNDS = 60;
  private static final long PAUSE_NANOS = 1_000_000;
  private static final AtomicInteger delaysLeft = new AtomicInteger();
  private static final AtomicInteger pausesLeft = new AtomicInteger();
  private static final AtomicInteger racesLeft = new AtomicInteger();
  private static volatile BooleanSupplier holdsLock;

  private Threads() {}

  static void reset() {
    delaysLeft.set(DELAYS);
    pausesLeft.set(PAUSES);
    racesLeft.set(RACES);
    holdsLock = () -> false;
  }

  private static void startLate(Runnable task) {
    (delaysLeft.decrementAndGet() >= 0 ? DELAYED : Outside.POOL).execute(task);
  }

  /** Tells {@link #mayWait} about the program's locks that are not monitors. */
  public static void watch(BooleanSupplier isHeldByCurrentThread) {
    holdsLock = isHeldByCurrentThread;
  }

  /**
   * False under a lock or in an initialiser, which the awaited thread might need in any program.
   */
  public static boolean mayWait() {
    @SuppressWarnings("deprecation")
    long[] self = {Thread.currentThread().getId()};
    ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(self, true, false)[0];
    return !holdsLock.getAsBoolean()
        && info.getLockedMonitors().length == 0
        && Arrays.stream(info.getStackTrace()).noneMatch(f -> f.getMethodName().equals("<clinit>"));
  }

  /** Runs the tasks at once if that is safe, and otherwise in turn. Throws the first's failure. */
  public static void together(Runnable... tasks) {
    Executor executor = mayWait() ? Outside.POOL : Outside.DIRECT;
    List<CompletableFuture<Void>> started =
        Arrays.stream(tasks).map(task -> CompletableFuture.runAsync(task, executor)).toList();
    started.forEach(task -> task.exceptionally(failure -> null).join());
    for (CompletableFuture<Void> task : started) {
      Throwable failure = task.handle((result, thrown) -> thrown).join();
      if (failure != null) {
        // The wrapper's stack has frames of the program only if the task ran in place.
        if (failure.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) failure.getCause();
      }
    }
  }

  /** How often to repeat a race that is lost only within a few instructions. */
  public static int rounds() {
    return mayWait() && racesLeft.decrementAndGet() >= 0 ? ROUNDS : 0;
  }

  /** Returns at the moment when another thread begins the task. Only where {@link #mayWait}. */
  public static CompletableFuture<Void> beside(Runnable task) {
    AtomicInteger absent = new AtomicInteger(2);
    Runnable meet =
        () -> {
          absent.decrementAndGet();
          while (absent.get() > 0) {
            Thread.yield();
          }
        };
    Runnable meetAndRun =
        () -> {
          meet.run();
          task.run();
        };
    CompletableFuture<Void> started = CompletableFuture.runAsync(meetAndRun, Outside.POOL);
    meet.run();
    return started;
  }

  /** Always on another thread, so the task must need nothing that its caller holds. */
  public static void elsewhere(Runnable task) {
    CompletableFuture.runAsync(task, Outside.POOL).join();
  }

  public static void pause() {
    if (pausesLeft.decrementAndGet() >= 0) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  public static <T> T slowly(T value) {
    pause();
    pause();
    return value;
  }

  /** Reads no other element, so other threads may set those. */
  public static <T> T first(List<T> list) {
    return list.get(0);
  }
}
