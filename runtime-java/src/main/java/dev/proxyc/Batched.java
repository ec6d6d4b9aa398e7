package dev.proxyc;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the bulk form of a method of one key. Calls of the method under {@link Lazy#invoke} or
 * {@link Async#prefetch} are then gathered into bulk calls, on the caller's own thread.
 *
 * <pre>
 * &#64;Batched("findAll")
 * Item find(long id);
 *
 * Map&lt;Long, Item&gt; findAll(Collection&lt;Long&gt; ids);
 * </pre>
 *
 * <p>A key that the map lacks gets the single call. Without proxyc, this has no effect.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Batched {
  /**
   * The bulk method.
   *
   * @return the name of a method of the same class that takes a Collection, List, Set or Iterable
   *     of keys, and returns a Map from keys to results
   */
  String value();

  /**
   * The greatest size of a batch.
   *
   * @return how many keys one bulk call may get
   */
  int maxSize() default 256;
}
