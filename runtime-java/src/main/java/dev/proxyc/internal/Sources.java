package dev.proxyc.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.BaseStream;

/** Reads containers for a scout, in ways that the real code cannot notice. */
final class Sources {
  private static final int MAX_COPIED = 1 << 16;

  private final Map<Map<?, ?>, Map<?, ?>> copies = new IdentityHashMap<>(4);

  static Iterator<?> nothing() {
    return Collections.emptyIterator();
  }

  /**
   * Any Iterable but a collection may give its elements only once. A copy outlasts what the real
   * loop removes.
   *
   * @param isOwn whether a stream is one that the scout has made, or a map is to give its entries
   */
  static Iterator<?> iterate(Object source, boolean isOwn) {
    if (isOwn && source instanceof BaseStream) {
      return ((BaseStream<?, ?>) source).iterator();
    }
    Object elements = isOwn && source instanceof Map ? ((Map<?, ?>) source).entrySet() : source;
    if (!(elements instanceof Collection) || Mocks.mayIntercept(source)) {
      return nothing();
    }
    Collection<?> all = (Collection<?>) elements;
    return all.size() > MAX_COPIED ? all.iterator() : Arrays.asList(all.toArray()).iterator();
  }

  /** A map that may be a cache, where each {@code get} counts as a use, is read in a copy. */
  Map<?, ?> readable(Map<?, ?> map) {
    Class<?> type = map.getClass();
    if (type == HashMap.class
        || type == ConcurrentHashMap.class
        || type == EnumMap.class
        || type == IdentityHashMap.class
        || map instanceof SortedMap
        || type.getName().startsWith("java.util.ImmutableCollections")) {
      return map;
    }
    if (map.size() > MAX_COPIED) {
      return null;
    }
    if (copies.size() > 16) {
      copies.clear();
    }
    return copies.computeIfAbsent(map, LinkedHashMap::new);
  }
}
