package dev.proxyc.internal;

/** Stands for a proxy in a container that rejects null, and fails as the store would have. */
public final class NonNullProxy extends Proxy {
  private final Proxy target;

  private NonNullProxy(Proxy target) {
    this.target = target;
  }

  /** Returns a proxy that throws NullPointerException where the target gives null. */
  public static Proxy of(Proxy target) {
    return target instanceof NonNullProxy ? target : new NonNullProxy(target);
  }

  @Override
  public boolean isReady() {
    if (result == null && target.isReady()) {
      copyResult();
    }
    return result != null;
  }

  @Override
  void finish() {
    target.finish();
    copyResult();
  }

  @Override
  public boolean finishWithin(long nanos) {
    return target.finishWithin(nanos) && isReady();
  }

  @Override
  public boolean cancel() {
    return target.cancel();
  }

  @Override
  void whenReady(Runnable action) {
    target.whenReady(
        () -> {
          copyResult();
          action.run();
        });
  }

  @Override
  Deferred runnableCall() {
    return target.runnableCall();
  }

  private void copyResult() {
    Object outcome = target.result;
    if (Outcome.isNull(outcome)) {
      String message = "a deferred call gave null for a container that does not permit null";
      outcome = Outcome.failure(new NullPointerException(message));
    }
    RESULT.compareAndSet(this, null, outcome);
  }
}
