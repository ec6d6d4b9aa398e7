package dev.proxyc.internal;

import java.util.concurrent.ThreadFactory;

/** The built-in executor where there are virtual threads: a new one for each task. */
final class VirtualPool extends Pool {
  private final ThreadFactory threads;
  private final Runnable worker = this::work;

  VirtualPool(ThreadFactory threads) {
    this.threads = threads;
  }

  @Override
  boolean summon() {
    threads.newThread(worker).start();
    return true;
  }

  private void work() {
    Runnable task;
    lock.lock();
    try {
      task = arrive();
    } finally {
      lock.unlock();
    }
    if (task == null) {
      return;
    }
    runGuarded(task);
    lock.lock();
    try {
      taskDone();
    } finally {
      lock.unlock();
    }
  }
}
