package dev.proxyc.internal;

import dev.proxyc.Computation;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;

/**
 * A body, and the futures that were started inside it and have not yet ended. As a promise it is
 * settled only if it fails, with the cancellation that its members then get.
 */
public final class Scope extends Activation {
  /** Guards this object and its failures. The program's code never runs under it. */
  final Lock lock = new BargingLock();

  final ScopeFailures failures = new ScopeFailures(this);
  final Member body = new Member(this, this, null);
  final Thread owner = Thread.currentThread();

  /** How many scopes the owner is inside, counting this one. */
  final int level = 1 + levelAround();

  /** Takes the calls of a suspension that was made in this scope and is claimed after it. */
  private final Member enclosing = Member.current();

  /** Oldest first. */
  private final Set<Member> members = new LinkedHashSet<>();

  private Outcome cancellation;
  private boolean closed;

  private Scope() {
    member = body;
  }

  /** Runs a body in a new scope, and throws the scope's failure. The deadline may be null. */
  public static <T> T run(Duration deadline, Computation<T, ?> body) {
    Scope scope = new Scope();
    Object[] running = Running.slot();
    Activation outer = (Activation) running[0];
    // A cancellation of the outer activation reaches the body by way of this scope.
    Thread shielded = outer == null ? null : outer.shield();
    scope.outer = outer;
    scope.depth = outer == null ? 0 : outer.depth;
    running[0] = scope;
    try {
      return scope.runWatched(deadline, body);
    } finally {
      running[0] = outer;
      scope.outer = null;
      if (shielded != null) {
        outer.unshield(shielded);
      }
    }
  }

  private <T> T runWatched(Duration deadline, Computation<T, ?> code) {
    Runnable followOuter = () -> fail(Outcome.cancelled("the code around a scope was cancelled"));
    Future<?> alarm = deadline == null ? null : expireAfter(deadline);
    T value;
    try {
      if (outer != null) {
        outer.observe(followOuter);
      }
      value = runBody(code);
      join();
    } finally {
      if (outer != null) {
        outer.ignore(followOuter);
      }
      if (alarm != null) {
        alarm.cancel(false);
      }
    }
    failures.throwFirst();
    return value;
  }

  /** Returns null if the deadline has passed already. */
  private Future<?> expireAfter(Duration deadline) {
    // Made here, so that its trace shows the scope and not the alarm's thread.
    Outcome timeout =
        Outcome.failure(new TimeoutException("the scope did not finish within " + deadline));
    long nanos = Durations.nanos(deadline);
    if (nanos == 0) {
      fail(timeout);
      return null;
    }
    return Alarms.after(nanos, () -> fail(timeout));
  }

  private <T> T runBody(Computation<T, ?> code) {
    boolean wasInterrupted = owner.isInterrupted();
    thread = owner;
    runner = owner;
    try {
      return isReady() ? null : code.compute();
    } catch (Throwable thrown) {
      // The body needs no interrupt for its own failure.
      shield();
      fail(failures.firstGiven(thrown));
      failures.addLater(thrown);
      return null;
    } finally {
      boolean staysInterrupted = wasInterrupted && owner.isInterrupted();
      absorbInterrupt();
      if (staysInterrupted) {
        owner.interrupt();
      }
      body.end();
    }
  }

  private void join() {
    failures.review();
    for (Member oldest = oldestOrClose(); oldest != null; oldest = oldestOrClose()) {
      try {
        oldest.awaitEnd();
      } catch (IllegalStateException couldOnlyDeadlock) {
        // The call is queued behind the active object's call that this scope is in.
        fail(Outcome.failure(couldOnlyDeadlock));
      }
    }
  }

  private Member oldestOrClose() {
    lock.lock();
    try {
      closed = members.isEmpty();
      return closed ? null : members.iterator().next();
    } finally {
      lock.unlock();
    }
  }

  /** Makes a call a member of the scope that this thread is in, unless that has failed. */
  static void enlist(Task task) {
    Member starter = Member.current();
    while (starter != null && !starter.scope.add(task, starter)) {
      starter = starter.scope.enclosing;
    }
  }

  private boolean add(Task task, Member starter) {
    Outcome refusal;
    lock.lock();
    try {
      if (closed) {
        return false;
      }
      refusal = cancellation;
      if (refusal == null) {
        task.member = new Member(this, task, starter);
        members.add(task.member);
      }
    } finally {
      lock.unlock();
    }
    if (refusal != null) {
      Outcome.claim(refusal);
    }
    return true;
  }

  void remove(Member ended) {
    lock.lock();
    try {
      members.remove(ended);
    } finally {
      lock.unlock();
    }
  }

  /** Cancels the members and the body if this is the first failure, or else records it as later. */
  void fail(Outcome failed) {
    Member[] cancelled;
    lock.lock();
    try {
      if (closed || !failures.add(failed)) {
        return;
      }
      String name = failed.failure.getClass().getName();
      cancellation = Outcome.cancelled("the scope has failed with " + name);
      cancelled = members.toArray(new Member[0]);
    } finally {
      lock.unlock();
    }
    settle(cancellation);
    // Youngest first, so that no queued call begins on a thread that an older one gives up.
    for (int i = cancelled.length - 1; i >= 0; i--) {
      Task task = (Task) cancelled[i].activation();
      if (task != null) {
        task.cancelWith(cancellation);
      }
    }
    interruptRunner();
  }

  /** Only the body's claims: the wait for the members goes on after a failure. */
  @Override
  Scope scopeEndingClaims() {
    return body.isReady() ? null : this;
  }

  @Override
  public boolean cancel() {
    return false;
  }

  private static int levelAround() {
    for (Activation next = Running.innermost(); next != null; next = next.outer) {
      if (next instanceof Scope && ((Scope) next).owner == Thread.currentThread()) {
        return ((Scope) next).level;
      }
    }
    return 0;
  }
}
