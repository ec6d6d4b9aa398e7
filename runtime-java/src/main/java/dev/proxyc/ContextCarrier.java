package dev.proxyc;

/**
 * Carries thread context into deferred calls. That of SLF4J, OpenTelemetry, Micrometer and Spring
 * is carried without one, and {@link Async#carry} is enough for a {@link ThreadLocal}.
 *
 * <p>Implementations are found once, by {@link java.util.ServiceLoader} through the class loader of
 * this interface. The first one found is outermost.
 *
 * <pre>{@code
 * public Runnable carry(Runnable call) {
 *   String user = USER.get();
 *   return () -> {
 *     String previous = USER.get();
 *     USER.set(user);
 *     try {
 *       call.run();
 *     } finally {
 *       USER.set(previous);
 *     }
 *   };
 * }
 * }</pre>
 */
@FunctionalInterface
public interface ContextCarrier {
  /**
   * Captures the context of the thread that is making a future or a suspension.
   *
   * @param call the call together with its {@link Handler}; it does not throw
   * @return an action that runs {@code call} once under the captured context. It must put back the
   *     context that it found, because a claim may run it in the middle of other work.
   */
  Runnable carry(Runnable call);
}
