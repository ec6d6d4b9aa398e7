package dev.proxyc;

import dev.proxyc.internal.DefaultExecutor;
import dev.proxyc.internal.Unrewritten;
import java.util.Objects;
import java.util.concurrent.Executor;

/**
 * Markers that turn a call into a transparent future.
 *
 * <pre>{@code
 * Page left = Async.invoke(fetch("left"));
 * Page right = Async.invoke(fetch("right"));   // both fetches are now running
 * return left.merge(right);                    // waits for them here
 * }</pre>
 *
 * <p>The receiver and arguments of the marked call are evaluated at once, in order; only the call
 * itself moves to the executor. If it fails, every claim throws the call's own exception. If the
 * executor rejects it, the marker throws.
 *
 * <p>In code that proxyc has not rewritten, the call runs in place and the marker returns its
 * argument. The first such use is logged as a warning to the logger {@code dev.proxyc}.
 */
public final class Async {
  private Async() {}

  /**
   * Starts a call on the default executor.
   *
   * @param <T> the call's result type
   * @param call a method or constructor call, written in place
   * @return a future for the call's result
   */
  public static <T> T invoke(T call) {
    Unrewritten.note("Async.invoke");
    return call;
  }

  /**
   * Starts a call on an executor.
   *
   * @param <T> the call's result type
   * @param executor where the call runs
   * @param call a method or constructor call, written in place
   * @return a future for the call's result
   */
  public static <T> T invoke(Executor executor, T call) {
    Unrewritten.note("Async.invoke");
    return call;
  }

  /**
   * Starts a call on an executor, with a handler that supplies the result if the call fails.
   *
   * @param <T> the call's result type
   * @param <X> what the handler may throw
   * @param executor where the call and the handler run
   * @param handler asked once if the call throws an {@link Exception}; unused without proxyc
   * @param call a method or constructor call, written in place
   * @return a future for the result of the call or the handler
   * @throws X at a claim of the future, if the handler throws it
   */
  public static <T, X extends Exception> T invoke(Executor executor, Handler<T, X> handler, T call)
      throws X {
    Unrewritten.note("Async.invoke");
    return call;
  }

  /**
   * Starts the call that is made directly on this marker's result, as in {@code Async.on(executor,
   * peer).send(message)}. This is the way to start a void method, whose failure goes to the
   * uncaught-exception handler.
   *
   * @param <T> the receiver's type
   * @param executor where the call runs
   * @param receiver the object to call
   * @return the receiver
   */
  public static <T> T on(Executor executor, T receiver) {
    Unrewritten.note("Async.on");
    return receiver;
  }

  /**
   * Replaces the default executor for calls started from now on. The built-in one suits blocking
   * calls: it uses virtual threads where the JVM has them, and a growing pool otherwise.
   *
   * @param executor the new default; shutting it down remains the caller's job
   */
  public static void setDefaultExecutor(Executor executor) {
    DefaultExecutor.replace(Objects.requireNonNull(executor, "executor"));
  }

  /** Makes the built-in executor the default again. */
  public static void resetDefaultExecutor() {
    DefaultExecutor.replace(null);
  }
}
