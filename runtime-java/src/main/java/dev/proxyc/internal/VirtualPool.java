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
    Job job;
    lock.lock();
    try {
      job = arrive();
    } finally {
      lock.unlock();
    }
    if (job == null) {
      return;
    }
    runGuarded(job.task);
    lock.lock();
    try {
      jobDone(job.weight);
    } finally {
      lock.unlock();
    }
  }
}
