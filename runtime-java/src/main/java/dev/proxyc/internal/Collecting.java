package dev.proxyc.internal;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Stream;

/**
 * Lets a collector's function run ahead of the claims of its results. The JDK's collectors may lie
 * between the stream and that one, as in {@code groupingBy}, so the thread keeps their one list.
 */
public final class Collecting {
  private static final ThreadLocal<PendingSteps> CURRENT = new ThreadLocal<>();

  private Collecting() {}

  /** Collects the stream, with a list for the collectors that {@link #lookingAhead} has made. */
  public static Object collect(Stream<Object> stream, Collector<Object, ?, ?> collector) {
    PendingSteps outer = CURRENT.get();
    PendingSteps steps = new PendingSteps();
    CURRENT.set(stream.isParallel() ? null : steps);
    try {
      return stream.collect(collector);
    } finally {
      if (outer == null) {
        CURRENT.remove();
      } else {
        CURRENT.set(outer);
      }
      // Steps are left only by a failure, which one of theirs would have come before.
      steps.complete();
    }
  }

  /** The JDK's collector gets what {@code join} makes of each key and result, in their order. */
  public static <T, A> Collector<Object, A, Object> lookingAhead(
      Function<Object, ?> key,
      BiFunction<Object, Object, ?> value,
      BiFunction<Object, Object, T> join,
      Collector<T, A, ?> downstream) {
    Thread collecting = Thread.currentThread();
    BiConsumer<A, T> accumulator = downstream.accumulator();
    return Collector.of(
        downstream.supplier(),
        (container, element) -> {
          Object itsKey = key.apply(element);
          PendingSteps shared = listOf(collecting);
          PendingSteps steps = shared != null ? shared : new PendingSteps();
          steps.deliver(
              value.apply(element, shared),
              result -> accumulator.accept(container, join.apply(itsKey, result)));
          if (shared == null) {
            steps.complete();
          }
        },
        downstream.combiner(),
        container -> {
          PendingSteps shared = listOf(collecting);
          if (shared != null) {
            shared.complete();
          }
          return downstream.finisher().apply(container);
        });
  }

  private static PendingSteps listOf(Thread collecting) {
    return Thread.currentThread() == collecting ? CURRENT.get() : null;
  }
}
