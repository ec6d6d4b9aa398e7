package dev.proxyc.runtime;

import static java.util.Objects.requireNonNull;

import dev.proxyc.internal.Collecting;
import dev.proxyc.internal.LookAhead;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The stages of a stream whose function may give proxies. Each stands for the JDK's method of that
 * name, on a stream of any kind, and gives only results to the stages after it. The function takes
 * an element and a list of {@link Steps}, which may be null.
 */
public final class Streams {
  private static final Function<Object[], Object> KEY = entry -> entry[0];
  private static final Function<Object[], Object> VALUE = entry -> entry[1];

  private Streams() {}

  /** A stage's function returns what this gives, so that the stage makes the claim. */
  public static Object pass(Object result) {
    return result;
  }

  /** Also stands for {@code mapToObj}. */
  public static Stream<Object> map(
      BaseStream<?, ?> stream, BiFunction<Object, Object, ?> function) {
    LookAhead results = new LookAhead(stream.spliterator(), function);
    return StreamSupport.stream(results, stream.isParallel()).onClose(stream::close);
  }

  /** Also stands for the {@code map} of an IntStream. */
  public static IntStream mapToInt(
      BaseStream<?, ?> stream, BiFunction<Object, Object, ?> function) {
    return map(stream, function).mapToInt(box -> Claims.claimInt(requireNonNull(box)));
  }

  /** Also stands for the {@code map} of a LongStream. */
  public static LongStream mapToLong(
      BaseStream<?, ?> stream, BiFunction<Object, Object, ?> function) {
    return map(stream, function).mapToLong(box -> Claims.claimLong(requireNonNull(box)));
  }

  /** Also stands for the {@code map} of a DoubleStream. */
  public static DoubleStream mapToDouble(
      BaseStream<?, ?> stream, BiFunction<Object, Object, ?> function) {
    return map(stream, function).mapToDouble(box -> Claims.claimDouble(requireNonNull(box)));
  }

  /** The function gives a stream, or null. */
  public static Stream<Object> flatMap(
      BaseStream<?, ?> stream, BiFunction<Object, Object, ?> function) {
    return map(stream, function).flatMap(inner -> (Stream<?>) inner);
  }

  /** Must be given any collector that has one of those below in it. */
  public static Object collect(Stream<Object> stream, Collector<Object, ?, ?> collector) {
    return Collecting.collect(stream, collector);
  }

  /** The downstream collector gets results. */
  public static Collector<Object, ?, Object> mapping(
      BiFunction<Object, Object, ?> function, Collector<Object, ?, ?> downstream) {
    return Collecting.lookingAhead(any -> null, function, (key, result) -> result, downstream);
  }

  /** Only the value function may give proxies, here and below. */
  public static Collector<Object, ?, Object> toMap(
      Function<Object, ?> key, BiFunction<Object, Object, ?> value) {
    return lookingAhead(key, value, Collectors.toMap(KEY, VALUE));
  }

  /** With a function that merges the results of one key. */
  public static Collector<Object, ?, Object> toMap(
      Function<Object, ?> key, BiFunction<Object, Object, ?> value, BinaryOperator<Object> merge) {
    return lookingAhead(key, value, Collectors.toMap(KEY, VALUE, merge));
  }

  /** With a factory for the map too. */
  public static Collector<Object, ?, Object> toMap(
      Function<Object, ?> key,
      BiFunction<Object, Object, ?> value,
      BinaryOperator<Object> merge,
      Supplier<Map<Object, Object>> factory) {
    return lookingAhead(key, value, Collectors.toMap(KEY, VALUE, merge, factory));
  }

  private static Collector<Object, ?, Object> lookingAhead(
      Function<Object, ?> key,
      BiFunction<Object, Object, ?> value,
      Collector<Object[], ?, ?> entries) {
    return Collecting.lookingAhead(
        key, value, (itsKey, result) -> new Object[] {itsKey, result}, entries);
  }
}
