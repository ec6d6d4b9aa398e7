package dev.proxyc.internal;

/** A proxy that is made with its value. */
public final class FinishedProxy extends Proxy {
  /** Final, so that a proxy published through a data race is as safe as an immutable value. */
  private final Object value;

  private FinishedProxy(Object value) {
    this.value = value;
    RESULT.lazySet(this, Outcome.success(value));
  }

  /** Wraps a value, unless it is a proxy already. */
  public static Object of(Object value) {
    return value instanceof Proxy ? value : new FinishedProxy(value);
  }

  @Override
  void finish() {
    result = Outcome.success(value);
  }

  @Override
  public boolean finishWithin(long nanos) {
    finish();
    return true;
  }

  @Override
  public boolean cancel() {
    return false;
  }

  @Override
  void whenReady(Runnable action) {
    finish();
    action.run();
  }
}
