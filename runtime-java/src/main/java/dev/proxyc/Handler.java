package dev.proxyc;

/**
 * Supplies the result of a failed asynchronous call.
 *
 * @param <T> the call's result type
 * @param <X> what the handler throws in turn, and so what a claim of the future can throw
 * @see Async#invoke(java.util.concurrent.Executor, Handler, Object)
 */
@FunctionalInterface
public interface Handler<T, X extends Exception> {
  /**
   * Runs once, on the thread that ran the call. It is not asked about an {@link Error}, nor about a
   * call that was cancelled.
   *
   * @param failure what the call threw
   * @return the future's result
   * @throws X to make that the future's exception
   */
  T handle(Exception failure) throws X;
}
