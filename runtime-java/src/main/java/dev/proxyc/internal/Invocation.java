package dev.proxyc.internal;

/** A generated call as this package sees it. Being its superclass saves an object per call. */
public abstract class Invocation {
  private static final Object[] NONE = {};

  final Object[] operands;
  private final int site;
  private final boolean hasReceiver;

  /** Records a call. */
  protected Invocation(int site, boolean hasReceiver, Object[] operands) {
    this.site = site;
    this.hasReceiver = hasReceiver;
    this.operands = operands == null ? NONE : operands;
  }

  /** Makes a call on the current thread. */
  public static Object invoke(Invocation call) throws Throwable {
    return call.run(call.site, call.operands);
  }

  /** Claims the operands in order and makes the call. */
  protected abstract Object run(int site, Object[] operands) throws Throwable;

  /** The calling class. */
  protected abstract Class<?> host();

  /** A class that every result of the call at a site has. */
  protected Class<?> resultType(int site) {
    return Object.class;
  }

  final Class<?> resultType() {
    try {
      return resultType(site);
    } catch (LinkageError absent) {
      // A call may return null for a class of an optional library.
      return Object.class;
    }
  }

  /** The receiver, perhaps a proxy, or null if the call has none. */
  final Object receiver() {
    return hasReceiver ? operands[0] : null;
  }
}
