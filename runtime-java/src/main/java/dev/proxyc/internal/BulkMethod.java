package dev.proxyc.internal;

import dev.proxyc.runtime.Operations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;

/** Calls a bulk method, and gives its results as the single method would. */
final class BulkMethod {
  final int maxSize;

  private final boolean takesSet;
  private final boolean allowsNull;
  private final boolean givesOptional;
  private final String[] keySources;
  private final Operations operations;
  private final int number;

  /**
   * The words of a description are the greatest size; {@code set} or {@code list}; {@code
   * optional}, {@code primitive} or {@code object}; the ways to a list element's key, or {@code -};
   * and the single method's name.
   */
  BulkMethod(String description, Operations operations, int number) {
    String[] words = description.split(" ", 5);
    this.maxSize = Integer.parseInt(words[0]);
    this.takesSet = words[1].equals("set");
    this.givesOptional = words[2].equals("optional");
    this.allowsNull = !words[2].equals("primitive");
    this.keySources = words[3].split(",");
    this.operations = operations;
    this.number = number;
  }

  /** The map lacks each key that needs the single call. */
  Map<Object, Object> call(Object receiver, Collection<Object> keys) throws Throwable {
    Collection<Object> argument = takesSet ? new LinkedHashSet<>(keys) : new ArrayList<>(keys);
    Object answer = operations.run(number, new Object[] {receiver, argument});
    Map<?, ?> found = answer instanceof Map ? (Map<?, ?>) answer : byKey((Iterable<?>) answer);
    Map<Object, Object> results = new HashMap<>();
    for (Object key : keys) {
      Object value = found.get(key);
      if (value != null || (allowsNull && found.containsKey(key))) {
        boolean wraps = givesOptional && !(value instanceof Optional);
        results.put(key, wraps ? Optional.ofNullable(value) : value);
      }
    }
    return results;
  }

  private Map<Object, Object> byKey(Iterable<?> elements) {
    Map<Object, Object> found = new HashMap<>();
    if (elements != null) {
      for (Object element : elements) {
        found.put(element == null ? null : ElementKeys.of(element, keySources), element);
      }
    }
    return found;
  }
}
