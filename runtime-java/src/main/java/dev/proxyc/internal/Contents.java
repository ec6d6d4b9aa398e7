package dev.proxyc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Looks into arrays, and into the containers that {@link InertContainers} vouches for. */
public final class Contents {
  private Contents() {}

  /** Lists a value and all that is in it, at any depth, each once and without null. */
  public static List<Object> of(Object value) {
    if (value == null) {
      return Collections.emptyList();
    }
    if (!isHolder(value)) {
      return Collections.singletonList(value);
    }
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Object> all = new ArrayList<>();
    seen.add(value);
    all.add(value);
    for (int next = 0; next < all.size(); next++) {
      for (Object element : elementsOf(all.get(next))) {
        if (element != null && seen.add(element)) {
          all.add(element);
        }
      }
    }
    return all;
  }

  /** Whether the value is an array of references, or a container that this class looks into. */
  public static boolean isHolder(Object value) {
    return value instanceof Object[] || InertContainers.includes(value);
  }

  private static List<Object> elementsOf(Object value) {
    List<Object> elements = new ArrayList<>();
    if (!isHolder(value)) {
      return elements;
    }
    try {
      addElements(value, elements);
    } catch (RuntimeException changing) {
      // Another thread may change a container that the program only passes on. The JDK's code then
      // fails in many ways, and none may reach the program.
      return elements;
    }
    return elements;
  }

  /** By iterators, since a Hashtable takes its lock in forEach but not in those. */
  private static void addElements(Object holder, List<Object> elements) {
    if (holder instanceof Object[]) {
      elements.addAll(Arrays.asList((Object[]) holder));
    } else if (holder instanceof Collection) {
      for (Object element : (Collection<?>) holder) {
        elements.add(element);
      }
    } else if (holder instanceof Map) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) holder).entrySet()) {
        addElements(entry, elements);
      }
    } else if (holder instanceof Map.Entry) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) holder;
      Collections.addAll(elements, entry.getKey(), entry.getValue());
    } else if (holder instanceof Optional) {
      ((Optional<?>) holder).ifPresent(elements::add);
    }
  }
}
