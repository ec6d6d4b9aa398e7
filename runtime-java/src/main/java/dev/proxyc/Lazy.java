package dev.proxyc;

import dev.proxyc.internal.Unrewritten;

/**
 * The marker that turns a call into a transparent suspension.
 *
 * <pre>{@code
 * Index index = Lazy.invoke(buildIndex(files));
 * return query.isEmpty() ? NOTHING : index.search(query);   // built only if it is searched
 * }</pre>
 *
 * <p>In code that proxyc has not rewritten, the call runs at once and the marker returns its
 * argument. The first such use is logged as a warning to the logger {@code dev.proxyc}.
 */
public final class Lazy {
  private Lazy() {}

  /**
   * Evaluates the call's receiver and arguments now, and runs the call at the first claim. It runs
   * once, however many threads claim it. If it fails, every claim throws its exception; if it
   * claims its own result, that claim throws {@link IllegalStateException}.
   *
   * @param <T> the call's result type
   * @param call a method or constructor call, written in place
   * @return a suspension for the call's result
   */
  public static <T> T invoke(T call) {
    Unrewritten.note("Lazy.invoke");
    return call;
  }

  /**
   * Suspends all of an expression, where {@link #invoke} suspends only its outermost call.
   *
   * @param <T> the expression's type
   * @param <E> what the expression throws
   * @param expression the code to run at the first claim
   * @return a suspension for the expression's value
   * @throws E at a claim of the suspension, if the expression throws it
   */
  public static <T, E extends Throwable> T call(Computation<T, E> expression) throws E {
    Unrewritten.note("Lazy.call");
    return expression.compute();
  }
}
