package dev.proxyc;

/**
 * Code without a result, whose checked exception keeps its type.
 *
 * @param <E> what it throws; the compiler infers {@link RuntimeException} if that is nothing
 */
@FunctionalInterface
public interface Action<E extends Throwable> {
  /**
   * Runs the code.
   *
   * @throws E if it fails
   */
  void run() throws E;
}
