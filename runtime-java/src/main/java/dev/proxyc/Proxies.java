package dev.proxyc;

import dev.proxyc.internal.AdoptedStage;
import dev.proxyc.internal.Durations;
import dev.proxyc.internal.Proxy;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;

/**
 * Explicit control over proxies. Every method also takes a plain value or null, and treats it as a
 * proxy that has finished.
 */
public final class Proxies {
  private Proxies() {}

  /**
   * Claims a proxy here: waits for a future, or runs a suspension. A failed call's own exception is
   * thrown, checked or not. An interrupt does not end the wait, and the interrupt flag is kept.
   *
   * @param <T> the result type
   * @param value a proxy or a plain value
   * @return the result
   */
  @SuppressWarnings("unchecked")
  public static <T> T claim(T value) {
    return value instanceof Proxy ? (T) ((Proxy) value).get() : value;
  }

  /**
   * Claims a proxy, waiting for a limited time. So that the limit holds, a suspension that has not
   * run is started on the default executor.
   *
   * @param <T> the result type
   * @param value a proxy or a plain value
   * @param timeout the longest wait
   * @return the result
   * @throws TimeoutException if time runs out; the call goes on and can be claimed again
   */
  @SuppressWarnings("unchecked")
  public static <T> T claim(T value, Duration timeout) throws TimeoutException {
    Objects.requireNonNull(timeout, "timeout");
    if (!(value instanceof Proxy)) {
      return value;
    }
    Proxy proxy = (Proxy) value;
    if (!proxy.isReady() && !proxy.finishWithin(Durations.nanos(timeout))) {
      throw new TimeoutException("the call did not finish within " + timeout);
    }
    return (T) proxy.get();
  }

  /**
   * Asks, without claiming, whether a claim would return or throw at once.
   *
   * @param value a proxy or a plain value
   * @return false only for a proxy whose call has not yet finished, failed or been cancelled
   */
  public static boolean isReady(Object value) {
    return !(value instanceof Proxy) || ((Proxy) value).poll();
  }

  /**
   * Cancels a call, so that claims throw {@link java.util.concurrent.CancellationException}. A call
   * that has not begun never runs. A running future is interrupted and its outcome dropped; a
   * running suspension cannot be cancelled. A stage given to {@link #fromFuture} is left alone.
   *
   * @param value a proxy or a plain value
   * @return whether this request cancelled the call
   */
  public static boolean cancel(Object value) {
    return value instanceof Proxy && ((Proxy) value).cancel();
  }

  /**
   * Converts a proxy to an explicit future, without waiting. A suspension that has not run is
   * started on the default executor. Completing or cancelling the result leaves the proxy alone.
   *
   * @param <T> the result type
   * @param value a proxy or a plain value
   * @return a new future that completes as the call does
   */
  @SuppressWarnings("unchecked")
  public static <T> CompletableFuture<T> toFuture(T value) {
    return value instanceof Proxy
        ? (CompletableFuture<T>) ((Proxy) value).toFuture()
        : CompletableFuture.completedFuture(value);
  }

  /**
   * Converts an explicit future to a transparent one, without waiting. If the stage fails, claims
   * throw its exception, not a {@link java.util.concurrent.CompletionException} around it. In code
   * that proxyc has not rewritten, this method waits for the stage.
   *
   * @param <T> the result type
   * @param stage the source of the result
   * @return a future for the stage's result
   */
  @SuppressWarnings("unchecked")
  public static <T> T fromFuture(CompletionStage<? extends T> stage) {
    return (T) AdoptedStage.of(stage).get();
  }
}
