package dev.proxyc.internal;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ThreadPoolExecutor;

/**
 * What one of the program's executors shows of its state. It is never given a task to see whether
 * it works, since that task could push out another or be counted.
 */
final class ExecutorSigns {
  private ExecutorSigns() {}

  static boolean isCommonPool(Executor executor) {
    return executor instanceof ForkJoinPool && executor == ForkJoinPool.commonPool();
  }

  /** Whether its workers are those of one ThreadPoolExecutor, and work for nobody else. */
  static boolean isThreadPool(Executor executor) {
    return executor instanceof ThreadPoolExecutor
        || (executor != null && isJdkWrapperOfThreadPool(executor.getClass().getName()));
  }

  /** Whether it has stopped, or is a pool that drops tasks and does not have this one queued. */
  static boolean hasDropped(Executor executor, Runnable task) {
    try {
      if (executor instanceof ThreadPoolExecutor && mayDrop((ThreadPoolExecutor) executor)) {
        BlockingQueue<Runnable> queue = ((ThreadPoolExecutor) executor).getQueue();
        // A subclass may queue a wrapper instead of the task.
        boolean queuesTasks = executor.getClass() == ThreadPoolExecutor.class;
        if (queuesTasks ? !queue.contains(task) : queue.isEmpty()) {
          return true;
        }
      }
      return executor instanceof ExecutorService && ((ExecutorService) executor).isTerminated();
    } catch (RuntimeException wontSay) {
      // As an application server's executor, whose life cycle is not the program's business.
      return false;
    }
  }

  /** How many tasks it has finished, or 0 if it does not say. */
  static long completed(Executor executor) {
    return executor instanceof ThreadPoolExecutor
        ? ((ThreadPoolExecutor) executor).getCompletedTaskCount()
        : 0;
  }

  /** How many tasks it has accepted, or 0 if it does not say. */
  static long accepted(Executor executor) {
    return executor instanceof ThreadPoolExecutor
        ? ((ThreadPoolExecutor) executor).getTaskCount()
        : 0;
  }

  /** Keeps tasks that claims have run from filling a bounded queue, which would then reject. */
  static void makeRoom(Executor executor, Runnable task) {
    if (executor instanceof ThreadPoolExecutor) {
      ThreadPoolExecutor pool = (ThreadPoolExecutor) executor;
      // Removal searches the queue, so it is not worth its cost while there is room.
      if (pool.getQueue().remainingCapacity() <= pool.getQueue().size()) {
        pool.remove(task);
      }
    }
  }

  private static boolean mayDrop(ThreadPoolExecutor pool) {
    RejectedExecutionHandler handler = pool.getRejectedExecutionHandler();
    return pool.isShutdown()
        || (handler.getClass() != ThreadPoolExecutor.AbortPolicy.class
            && handler.getClass() != ThreadPoolExecutor.CallerRunsPolicy.class);
  }

  /** The class that Executors.newSingleThreadExecutor gives, before Java 21 and since. */
  private static boolean isJdkWrapperOfThreadPool(String name) {
    return name.startsWith(Executors.class.getName())
        && (name.endsWith("$FinalizableDelegatedExecutorService")
            || name.endsWith("$AutoShutdownDelegatedExecutorService"));
  }
}
