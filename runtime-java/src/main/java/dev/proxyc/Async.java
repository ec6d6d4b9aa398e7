package dev.proxyc;

import dev.proxyc.internal.CarriedLocals;
import dev.proxyc.internal.DefaultExecutor;
import dev.proxyc.internal.LimitedPool;
import dev.proxyc.internal.Scope;
import dev.proxyc.internal.Unrewritten;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;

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
   * Starts a call on the default executor, with a handler that supplies the result if it fails.
   *
   * <pre>{@code
   * Price price = Async.recover(prices.quote(item), failure -> Price.UNKNOWN);
   * }</pre>
   *
   * @param <T> the call's result type
   * @param <X> what the handler may throw
   * @param call a method or constructor call, written in place
   * @param handler asked once if the call throws an {@link Exception}; unused without proxyc
   * @return a future for the result of the call or the handler
   * @throws X at a claim of the future, if the handler throws it
   */
  public static <T, X extends Exception> T recover(T call, Handler<T, X> handler) throws X {
    Unrewritten.note("Async.recover");
    return call;
  }

  /**
   * Says that a call is safe to start early or in vain. proxyc then starts it above the statements
   * before it, and for the later rounds of a loop. Its result or failure arrives where it stands.
   *
   * <pre>{@code
   * for (String id : ids) {
   *   Item item = Async.prefetch(catalog.fetch(id));
   *   if (item.isSoldOut()) log.info("no more " + item);
   * }
   * }</pre>
   *
   * @param <T> the call's result type
   * @param call a method call, written in place, whose result does not depend on what the
   *     statements before it do outside memory
   * @return the call's result, which is no future
   */
  public static <T> T prefetch(T call) {
    Unrewritten.note("Async.prefetch");
    return call;
  }

  /**
   * Like {@link #prefetch(Object)}, with the calls that start early on an executor.
   *
   * @param <T> the call's result type
   * @param executor runs the calls that start early; unused without proxyc
   * @param call a method call, written in place
   * @return the call's result, which is no future
   */
  public static <T> T prefetch(Executor executor, T call) {
    Unrewritten.note("Async.prefetch");
    return call;
  }

  /**
   * Starts all of an expression on the default executor, where {@link #invoke} starts only its
   * outermost call.
   *
   * <pre>{@code
   * String body = Async.call(() -> client.send(request, ofString()).body());
   * }</pre>
   *
   * @param <T> the expression's type
   * @param <E> what the expression throws
   * @param expression the code to run
   * @return a future for the expression's value
   * @throws E at a claim of the future, if the expression throws it
   */
  public static <T, E extends Throwable> T call(Computation<T, E> expression) throws E {
    Unrewritten.note("Async.call");
    return expression.compute();
  }

  /**
   * Starts all of an expression on an executor.
   *
   * @param <T> the expression's type
   * @param <E> what the expression throws
   * @param executor where the expression runs
   * @param expression the code to run
   * @return a future for the expression's value
   * @throws E at a claim of the future, if the expression throws it
   */
  public static <T, E extends Throwable> T call(Executor executor, Computation<T, E> expression)
      throws E {
    Unrewritten.note("Async.call");
    return expression.compute();
  }

  /**
   * Starts the call that is made directly on this marker's result, as in {@code Async.on(executor,
   * peer).send(message)}. This is the way to start a void method, whose failure fails its
   * {@linkplain #scope(Action) scope}, or outside one is logged.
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
   * Runs a body on this thread, and returns once the futures started inside it have ended. That
   * includes void calls, and the calls that those calls start.
   *
   * <pre>{@code
   * Page page = Async.scope(() -> {
   *   User user = Async.invoke(users.find(id));
   *   Cart cart = Async.invoke(carts.find(id));   // interrupted if users.find fails
   *   return new Page(user, cart);
   * });
   * }</pre>
   *
   * <p>The first failure of the body or of a call interrupts the others. Once they have ended it is
   * thrown as itself, with later ones suppressed. A failure is none if a {@link Handler} absorbs
   * it, or if a claim throws it and the claimer catches it. Scopes nest.
   *
   * @param <T> the body's result type
   * @param <E> what the body throws
   * @param body the code to run
   * @return the body's result
   * @throws E the first failure of the body or of a call
   */
  public static <T, E extends Throwable> T scope(Computation<T, E> body) throws E {
    return Scope.run(null, Objects.requireNonNull(body, "body"));
  }

  /**
   * Like {@link #scope(Computation)}, for a body without a result.
   *
   * @param <E> what the body throws
   * @param body the code to run
   * @throws E the first failure of the body or of a call
   */
  public static <E extends Throwable> void scope(Action<E> body) throws E {
    scope(withoutResult(body));
  }

  /**
   * Like {@link #scope(Computation)}, with a deadline that counts as a failure.
   *
   * @param <T> the body's result type
   * @param <E> what the body throws
   * @param deadline how long from now the body and its calls may take
   * @param body the code to run
   * @return the body's result
   * @throws E the first failure of the body or of a call
   * @throws TimeoutException if the deadline came first
   */
  public static <T, E extends Throwable> T scope(Duration deadline, Computation<T, E> body)
      throws E, TimeoutException {
    Objects.requireNonNull(deadline, "deadline");
    return Scope.run(deadline, Objects.requireNonNull(body, "body"));
  }

  /**
   * Like {@link #scope(Duration, Computation)}, for a body without a result.
   *
   * @param <E> what the body throws
   * @param deadline how long from now the body and its calls may take
   * @param body the code to run
   * @throws E the first failure of the body or of a call
   * @throws TimeoutException if the deadline came first
   */
  public static <E extends Throwable> void scope(Duration deadline, Action<E> body)
      throws E, TimeoutException {
    scope(deadline, withoutResult(body));
  }

  private static <E extends Throwable> Computation<Void, E> withoutResult(Action<E> body) {
    Objects.requireNonNull(body, "body");
    return () -> {
      body.run();
      return null;
    };
  }

  /**
   * Makes an executor like the built-in one that runs at most {@code calls} calls at once. The rest
   * wait in a queue, without a thread. There is nothing to shut down.
   *
   * <p>A call that waits for a queued call of the same executor lends it its place, so they do not
   * deadlock.
   *
   * @param calls the limit, at least 1
   * @return a new executor, whose limit is independent of every other one's
   */
  public static Executor limit(int calls) {
    if (calls < 1) {
      throw new IllegalArgumentException("a limit must be at least 1, not " + calls);
    }
    return LimitedPool.of(calls);
  }

  /**
   * Has every future and suspension that is made from now on see the value that its maker's thread
   * had in a thread-local. The thread that runs the call gets its own value back afterwards.
   *
   * <pre>{@code
   * static final ThreadLocal<String> TENANT = Async.carry(new ThreadLocal<>());
   * }</pre>
   *
   * @param <L> the thread-local's type
   * @param local the thread-local to carry
   * @return {@code local}
   */
  public static <L extends ThreadLocal<?>> L carry(L local) {
    CarriedLocals.add(Objects.requireNonNull(local, "local"), Async.class);
    return local;
  }

  /**
   * Gives the executor that markers use now when they name none.
   *
   * @return the one given to {@link #setDefaultExecutor}, or else the built-in one
   */
  public static Executor defaultExecutor() {
    return DefaultExecutor.get();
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
