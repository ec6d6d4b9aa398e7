package dev.proxyc;

/**
 * Code with a result, whose checked exception keeps its type.
 *
 * @param <T> the result type
 * @param <E> what it throws; the compiler infers {@link RuntimeException} if that is nothing
 */
@FunctionalInterface
public interface Computation<T, E extends Throwable> {
  /**
   * Runs the code.
   *
   * @return its result
   * @throws E if it fails
   */
  T compute() throws E;
}
