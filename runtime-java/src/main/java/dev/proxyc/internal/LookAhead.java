package dev.proxyc.internal;

import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Maps elements by a function that may give proxies. A bulk traversal will need every result, so
 * there the function runs ahead of the claims. Any other may stop after each element.
 */
public final class LookAhead implements Spliterator<Object> {
  private final Spliterator<?> source;
  private final BiFunction<Object, Object, ?> function;

  /** The source may be of a primitive type, whose elements are boxed. */
  public LookAhead(Spliterator<?> source, BiFunction<Object, Object, ?> function) {
    this.source = source;
    this.function = function;
  }

  @Override
  public boolean tryAdvance(Consumer<? super Object> action) {
    return source.tryAdvance(
        element -> {
          Object result = function.apply(element, null);
          action.accept(result instanceof Proxy ? ((Proxy) result).get() : result);
        });
  }

  @Override
  public void forEachRemaining(Consumer<? super Object> action) {
    PendingSteps steps = new PendingSteps();
    try {
      source.forEachRemaining(
          element -> steps.deliver(function.apply(element, steps), action::accept));
    } finally {
      // Also before a failure, which the serial program would not reach if one of these fails.
      steps.complete();
    }
  }

  @Override
  public Spliterator<Object> trySplit() {
    Spliterator<?> first = source.trySplit();
    return first == null ? null : new LookAhead(first, function);
  }

  @Override
  public long estimateSize() {
    return source.estimateSize();
  }

  @Override
  public int characteristics() {
    return source.characteristics() & (ORDERED | SIZED | SUBSIZED);
  }
}
