package dev.proxyc.internal;

/** Stands for a proxy in a container that rejects null, and fails as the store would have. */
public final class NonNullProxy extends DerivedProxy {
  private NonNullProxy(Proxy target) {
    super(target);
  }

  /** Returns a proxy that throws NullPointerException where the target gives null. */
  public static Proxy of(Proxy target) {
    return target instanceof NonNullProxy ? target : new NonNullProxy(target);
  }

  @Override
  public Class<?> resultType() {
    return target.resultType();
  }

  @Override
  Object derive(Object outcome) {
    String message = "a deferred call gave null for a container that does not permit null";
    return Outcome.isNull(outcome) ? Outcome.failure(new NullPointerException(message)) : outcome;
  }
}
