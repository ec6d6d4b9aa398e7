package dev.proxyc.runtime;

import dev.proxyc.internal.Invocation;

/** A call whose operands have been evaluated. proxyc generates one subclass per calling class. */
public abstract class Call {
  private final int site;
  private final boolean hasReceiver;
  private final Object[] operands;

  /**
   * Records a call.
   *
   * @param site which of the host's calls this is
   * @param hasReceiver whether the first operand is a receiver
   * @param operands the receiver and the arguments, any of which may be a proxy
   */
  protected Call(int site, boolean hasReceiver, Object[] operands) {
    this.site = site;
    this.hasReceiver = hasReceiver;
    this.operands = operands;
  }

  /**
   * Claims every operand, in order, and makes the call. The runtime relies on that order when it
   * finishes the operands beforehand, to keep long chains of calls off the stack.
   *
   * @param site as given to the constructor
   * @param operands as given to the constructor
   * @return the result, which is null for a void method and never a proxy
   * @throws Throwable whatever the call throws
   */
  protected abstract Object run(int site, Object[] operands) throws Throwable;

  /**
   * Names the calling class, without initialising it.
   *
   * @return the class that {@link #run} enters
   */
  protected abstract Class<?> host();

  /**
   * Names a class that every result of a call has, so that a cast need not wait for the result.
   *
   * @param site as given to the constructor
   * @return the class, or Object if it is not known
   */
  protected Class<?> resultType(int site) {
    return Object.class;
  }

  final Object runNow() throws Throwable {
    return run(site, operands);
  }

  final Invocation toInvocation() {
    return new Invocation(host(), hasReceiver, operands) {
      @Override
      protected Object invoke() throws Throwable {
        return runNow();
      }

      @Override
      protected Class<?> resultType() {
        try {
          return Call.this.resultType(site);
        } catch (LinkageError absent) {
          // A call may return null for a class of an optional library.
          return Object.class;
        }
      }
    };
  }
}
