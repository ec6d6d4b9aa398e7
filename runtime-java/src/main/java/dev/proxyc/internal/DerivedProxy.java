package dev.proxyc.internal;

/** A proxy whose outcome follows from another's. Waiting and cancelling go to that one. */
abstract class DerivedProxy extends Proxy {
  final Proxy target;

  DerivedProxy(Proxy target) {
    this.target = target;
  }

  /** This proxy's outcome, given the target's. */
  abstract Object derive(Object outcome);

  @Override
  public final boolean isReady() {
    if (result == null && target.isReady()) {
      copyResult();
    }
    return result != null;
  }

  @Override
  public final boolean poll() {
    return target.poll() && isReady();
  }

  @Override
  final void finish() {
    target.finish();
    copyResult();
  }

  @Override
  public final boolean finishWithin(long nanos) {
    return target.finishWithin(nanos) && isReady();
  }

  @Override
  public final boolean cancel() {
    return target.cancel();
  }

  @Override
  final void whenReady(Runnable action) {
    target.whenReady(
        () -> {
          copyResult();
          action.run();
        });
  }

  @Override
  final Deferred runnableCall() {
    return target.runnableCall();
  }

  @Override
  final void prepareForJoin() {
    target.prepareForJoin();
  }

  @Override
  final Proxy awaited() {
    return target;
  }

  private void copyResult() {
    RESULT.compareAndSet(this, null, derive(target.result));
  }
}
