package dev.proxyc.runtime;

import dev.proxyc.internal.FinishedProxy;
import dev.proxyc.internal.Invocation;
import dev.proxyc.internal.Throwables;

/** Introduces proxies that have already finished, and so never change what a program does. */
public final class Finished {
  private Finished() {}

  /** Returns a proxy for a value, which may be null. A proxy is returned as it is. */
  public static Object wrap(Object value) {
    return FinishedProxy.of(value);
  }

  /** Runs a call now and returns a proxy for its result. A failure is thrown now, untouched. */
  public static Object run(Call call) {
    try {
      return wrap(Invocation.invoke(call));
    } catch (Throwable failure) {
      throw Throwables.rethrow(failure);
    }
  }
}
