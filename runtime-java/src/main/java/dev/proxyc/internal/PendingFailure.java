package dev.proxyc.internal;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * A failure in a scope that no claim has thrown yet. Serial code would have thrown it at whoever
 * started the call, so the scope leaves it alone while that code, or its own starter, may catch it.
 */
final class PendingFailure {
  final Outcome failed;

  private final long time = System.nanoTime();
  private final Task task;
  private final Scope scope;
  private final Member starter;

  PendingFailure(Task task, Outcome failed) {
    this.failed = failed;
    this.task = task;
    this.scope = task.member.scope;
    this.starter = task.member.starter();
  }

  long age() {
    return System.nanoTime() - time;
  }

  boolean isOlderThan(PendingFailure other) {
    return time - other.time < 0;
  }

  /** Whether the scope should stop waiting for a claim. */
  boolean isPastCatching() {
    if (!task.isReady()) {
      return false;
    }
    boolean mayClaimSoon = age() < UnclaimedFailures.GRACE_NANOS;
    for (Member next = starter; next != null; next = starterOf(next)) {
      Activation running = next.activation();
      Thread thread = running == null ? null : running.thread;
      if (thread == null) {
        continue;
      }
      if ((mayClaimSoon && !waitsForAnotherCall(thread)) || mayCatch(running, thread)) {
        return false;
      }
      mayClaimSoon = false;
    }
    return true;
  }

  private Member starterOf(Member member) {
    Member next = member.starter();
    return next != null || member == scope.body ? next : scope.body;
  }

  private static boolean waitsForAnotherCall(Thread thread) {
    Object blocker = LockSupport.getBlocker(thread);
    return blocker instanceof Proxy && !((Proxy) blocker).isReady();
  }

  private boolean mayCatch(Activation running, Thread thread) {
    if (running instanceof Task && ((Task) running).handles(failed.failure)) {
      return true;
    }
    List<StackTraceElement> frames = Arrays.asList(thread.getStackTrace());
    ClassLoader loader =
        failed.host != null ? failed.host.getClassLoader() : thread.getContextClassLoader();
    return CatchBlocks.wouldCatch(
        thread == scope.owner ? insideScope(frames) : frames, failed.failure, loader);
  }

  /** Each scope that a thread is in shows as one run of frames of that class. */
  private List<StackTraceElement> insideScope(List<StackTraceElement> frames) {
    int level = 0;
    boolean inRun = false;
    for (int i = frames.size() - 1; i >= 0; i--) {
      boolean ofScope = frames.get(i).getClassName().equals(Scope.class.getName());
      if (ofScope && !inRun && ++level == scope.level) {
        return frames.subList(0, i);
      }
      inRun = ofScope;
    }
    return frames;
  }
}
