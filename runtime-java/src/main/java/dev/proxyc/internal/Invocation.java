package dev.proxyc.internal;

/** A generated call as this package sees it. The methods of the original are protected. */
public abstract class Invocation {
  private static final Object[] NONE = {};

  final Class<?> host;
  final Object[] operands;
  private final boolean hasReceiver;

  /** Describes a call from {@code host}. */
  protected Invocation(Class<?> host, boolean hasReceiver, Object[] operands) {
    this.host = host;
    this.hasReceiver = hasReceiver;
    this.operands = operands == null ? NONE : operands;
  }

  /** A class that every result of the call has. */
  protected Class<?> resultType() {
    return Object.class;
  }

  /** Claims the operands in order and makes the call. */
  protected abstract Object invoke() throws Throwable;

  /** The receiver, perhaps a proxy, or null if the call has none. */
  final Object receiver() {
    return hasReceiver ? operands[0] : null;
  }
}
