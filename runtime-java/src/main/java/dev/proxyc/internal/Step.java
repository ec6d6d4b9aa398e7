package dev.proxyc.internal;

/**
 * An instruction that has been put off, on a list of {@link PendingSteps}. Only a step that merely
 * reads is ever claimed by other code than the list's owner, such as a call whose operand it is.
 */
final class Step extends Deferred {
  /** Null once the list has come to it. */
  private PendingSteps list;

  Step(Invocation invocation, PendingSteps list) {
    super(invocation);
    this.list = list;
    if (Initializers.mayBeInitializing(invocation.host())) {
      holdFor(invocation.host());
    }
  }

  /** Waits for the operands as a claim in the step's place would, and then runs it. */
  void runInTurn() {
    list = null;
    for (Proxy next = firstUnfinishedOperand(); next != null; next = firstUnfinishedOperand()) {
      next.finish();
    }
    get();
  }

  /** Sees to it that the step never runs, and that whatever waits for it fails. */
  void abandon(Throwable failure) {
    list = null;
    if (discard()) {
      settle(Outcome.failure(failure));
    }
  }

  @Override
  void finish() {
    PendingSteps owner = list;
    if (owner != null && owner.isOwnedHere()) {
      owner.runThrough(this);
    }
    super.finish();
  }

  @Override
  boolean mayRunHere() {
    return true;
  }

  @Override
  Thread shield() {
    return null;
  }

  @Override
  void complete(Object outcome) {
    RUNNER.lazySet(this, TAKEN);
    settle(outcome);
  }

  @Override
  public boolean cancel() {
    return false;
  }

  @Override
  void ensureRun() {
    finish();
  }
}
