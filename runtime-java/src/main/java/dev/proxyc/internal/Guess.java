package dev.proxyc.internal;

import dev.proxyc.runtime.Operations;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.LockSupport;

/** A call that a scout expects, and the future or the ticket that it has got for it. */
final class Guess {
  /** What {@link #take} gives if the call has to be made where it stands. */
  static final Object NOTHING = new Object();

  /** For an operand that is an array of varargs. */
  private static final int BY_ELEMENTS = 1;

  /** For a lambda that captures nothing. */
  private static final int NOT_AT_ALL = 2;

  /** For an object that each round of the loop changes after its call. */
  private static final int OF_ROUND = 3;

  private static final long POLL_NANOS = 50_000_000;
  private static final int MAX_LOCKED_POLLS = 4;

  private final Script.Node node;
  private final Executor executor;
  private final Object[] operands;
  private Proxy future;
  private Batch.Ticket ticket;

  Guess(Script.Node node, Object[] inputs) {
    this.node = node;
    this.executor = (Executor) inputs[0];
    this.operands = Arrays.copyOfRange(inputs, 1, inputs.length);
  }

  boolean isForMock() {
    return Mocks.mayIntercept(operands.length == 0 ? null : operands[0]);
  }

  /** The serial call would enter such a monitor again, where another thread must wait. */
  boolean mayNeedLockOfThisThread(Class<?> host) {
    for (Object operand : operands) {
      if (operand != null && Thread.holdsLock(operand)) {
        return true;
      }
    }
    return Thread.holdsLock(host);
  }

  /** A call that the executor refuses is made where it stands. */
  boolean tryToStart(Class<?> host, Operations operations) {
    Executor chosen = executor != null ? executor : DefaultExecutor.get();
    try {
      future = (Proxy) Task.start(chosen, null, new EarlyCall(host, operations));
      return true;
    } catch (RuntimeException refused) {
      return false;
    }
  }

  void enlist(String bulk, Operations operations) {
    Object receiver = operands.length == 2 ? operands[0] : null;
    ticket =
        Batch.enlist(receiver, operands[operands.length - 1], bulk, operations, node.operation);
  }

  /**
   * Waits for the call, unless it has to be made on this thread after all. It does if it keeps
   * waiting for a lock, which this thread may hold, or if it is to see this thread's interrupt.
   */
  boolean tryToAwait() {
    for (int polls = 0; future instanceof Task; ) {
      if (polls == MAX_LOCKED_POLLS || Thread.currentThread().isInterrupted()) {
        return false;
      }
      if (future.runnableCall() != null || future.finishWithin(POLL_NANOS)) {
        break;
      }
      polls = waitsForLock(((Task) future).thread) ? polls + 1 : 0;
    }
    return true;
  }

  private static boolean waitsForLock(Thread worker) {
    if (worker == null) {
      return false;
    }
    Object blocker = LockSupport.getBlocker(worker);
    return worker.getState() == Thread.State.BLOCKED
        || (blocker != null
            && blocker.getClass().getName().startsWith("java.util.concurrent.locks.Reentrant"));
  }

  Object take() {
    if (ticket != null) {
      Object result = ticket.redeem();
      return result == ticket ? NOTHING : result;
    }
    Object result = future.get();
    if (result instanceof Failure) {
      throw Throwables.rethrow(((Failure) result).thrown);
    }
    return result;
  }

  void drop() {
    if (ticket != null) {
      ticket.withdraw();
    } else {
      future.cancel();
    }
  }

  boolean matches(Object[] real) {
    for (int i = 0; i < operands.length; i++) {
      int comparison = node.outputs[i];
      if (comparison == BY_ELEMENTS
          ? !Sameness.haveSameElements((Object[]) operands[i], (Object[]) real[i])
          : comparison != NOT_AT_ALL && !Sameness.isSame(operands[i], real[i])) {
        return false;
      }
    }
    return true;
  }

  boolean hasElement() {
    return Arrays.stream(node.outputs).anyMatch(comparison -> comparison == OF_ROUND);
  }

  /** Whether the other is for the same element, which the loop may change between the two. */
  boolean sharesElementWith(Guess other) {
    for (int i = 0; i < operands.length; i++) {
      if (node.outputs[i] == OF_ROUND && operands[i] == other.operands[i]) {
        return true;
      }
    }
    return false;
  }

  /** As a result, it is neither reported nor fails a scope if the call was made in vain. */
  private static final class Failure {
    final Throwable thrown;

    Failure(Throwable thrown) {
      this.thrown = thrown;
    }
  }

  private final class EarlyCall extends Invocation {
    private final Class<?> host;
    private final Operations operations;

    EarlyCall(Class<?> host, Operations operations) {
      super(node.operation, false, Guess.this.operands);
      this.host = host;
      this.operations = operations;
    }

    @Override
    protected Object run(int number, Object[] arguments) {
      try {
        return operations.run(number, arguments);
      } catch (Throwable thrown) {
        return new Failure(thrown);
      }
    }

    @Override
    protected Class<?> host() {
      return host;
    }
  }
}
