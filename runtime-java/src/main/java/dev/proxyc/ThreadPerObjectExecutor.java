package dev.proxyc;

import dev.proxyc.internal.Mailboxes;
import java.util.Objects;
import java.util.concurrent.Executor;

/**
 * Makes active objects: the calls on one receiver run one at a time, in the order in which they
 * were started, while different receivers run side by side.
 *
 * <pre>{@code
 * Executor actors = new ThreadPerObjectExecutor();
 * Async.on(actors, account).deposit(10);
 * long balance = Async.invoke(actors, account.balance());   // sees the deposit
 * }</pre>
 *
 * <p>Receivers are told apart by identity, so starting a call on a receiver that is itself a proxy
 * waits for that proxy. A receiver has a thread, and is remembered, only while it has calls to run;
 * there is nothing to shut down. Static calls, constructors, the lambdas of {@link Async#call} and
 * plain tasks are not ordered.
 *
 * <p>A call may claim calls that it has started on its own receiver, which then run inside the
 * claim. If some other call is queued before them, the claim could only deadlock or break the
 * order, and throws {@link IllegalStateException}.
 */
public final class ThreadPerObjectExecutor implements Executor {
  private final Mailboxes mailboxes = new Mailboxes();

  /** Creates an executor whose ordering is independent of every other one's. */
  public ThreadPerObjectExecutor() {}

  @Override
  public void execute(Runnable task) {
    mailboxes.post(Objects.requireNonNull(task, "task"));
  }
}
