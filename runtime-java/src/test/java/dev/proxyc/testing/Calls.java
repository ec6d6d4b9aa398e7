package dev.proxyc.testing;

import dev.proxyc.runtime.Call;
import dev.proxyc.runtime.Claims;
import dev.proxyc.runtime.Futures;
import dev.proxyc.runtime.Suspensions;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;

/** Calls that behave as generated ones do. */
public final class Calls {
  /** What a call does with its claimed operands. */
  public interface Body {
    Object apply(Object[] values) throws Throwable;
  }

  private Calls() {}

  public static Call call(Callable<?> body) {
    return with(values -> body.call());
  }

  public static Call with(Body body, Object... operands) {
    return new Outlined(Calls.class, false, body, operands);
  }

  public static Call on(Object receiver, Callable<?> body) {
    return from(Calls.class, receiver, body);
  }

  public static Call from(Class<?> host, Callable<?> body) {
    return new Outlined(host, false, values -> body.call());
  }

  public static Call from(Class<?> host, Object receiver, Callable<?> body) {
    return new Outlined(host, true, values -> body.call(), new Object[] {receiver});
  }

  public static Call throwing(Throwable failure) {
    return with(
        values -> {
          throw failure;
        });
  }

  public static Object lazy(Callable<?> body) {
    return Suspensions.suspend(call(body));
  }

  public static Object async(Callable<?> body) {
    return Futures.start(call(body));
  }

  public static Object async(Executor executor, Callable<?> body) {
    return Futures.start(executor, call(body));
  }

  private static final class Outlined extends Call {
    private final Class<?> host;
    private final Body body;

    Outlined(Class<?> host, boolean hasReceiver, Body body, Object... operands) {
      super(0, hasReceiver, operands);
      this.host = host;
      this.body = body;
    }

    @Override
    protected Object run(int site, Object[] operands) throws Throwable {
      Object[] values = new Object[operands.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = Claims.claim(operands[i]);
      }
      return body.apply(values);
    }

    @Override
    protected Class<?> host() {
      return host;
    }
  }
}
