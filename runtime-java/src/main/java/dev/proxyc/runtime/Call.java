package dev.proxyc.runtime;

import dev.proxyc.internal.Invocation;

/** A call whose operands have been evaluated. proxyc generates one subclass per calling class. */
@SuppressWarnings("exports") // Generated classes use only the members declared here.
public abstract class Call extends Invocation {
  /**
   * Records a call.
   *
   * @param site which of the host's calls this is
   * @param hasReceiver whether the first operand is a receiver
   * @param operands the receiver and the arguments, any of which may be a proxy
   */
  protected Call(int site, boolean hasReceiver, Object[] operands) {
    super(site, hasReceiver, operands);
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
  @Override
  protected abstract Object run(int site, Object[] operands) throws Throwable;

  /**
   * Names the calling class, without initialising it.
   *
   * @return the class that {@link #run} enters
   */
  @Override
  protected abstract Class<?> host();

  /**
   * Names a class that every result of a call has, so that a cast need not wait for the result.
   *
   * @param site as given to the constructor
   * @return the class, or Object if it is not known
   */
  @Override
  protected Class<?> resultType(int site) {
    return Object.class;
  }
}
