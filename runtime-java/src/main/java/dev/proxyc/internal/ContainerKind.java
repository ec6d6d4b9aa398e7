package dev.proxyc.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Queue;
import java.util.Spliterator;
import java.util.Stack;
import java.util.TreeMap;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** The containers that can hold proxies, by exact class, and how each has its elements replaced. */
enum ContainerKind implements Replacer {
  LIST(ArrayList.class, LinkedList.class, Vector.class, Stack.class),
  COPYING_LIST(CopyOnWriteArrayList.class),
  QUEUE(ArrayDeque.class, ConcurrentLinkedQueue.class, ConcurrentLinkedDeque.class),
  MAP(HashMap.class, LinkedHashMap.class, TreeMap.class, EnumMap.class),
  NON_NULL_MAP(Hashtable.class, ConcurrentHashMap.class);

  /** A Hashtable does not tell its capacity, so it is taken to be large. */
  private static final int HASHTABLE_BUCKETS = 1 << 13;

  private static final Map<Class<?>, ContainerKind> BY_CLASS = new IdentityHashMap<>();

  static {
    for (ContainerKind kind : values()) {
      for (Class<?> type : kind.classes) {
        BY_CLASS.put(type, kind);
      }
    }
  }

  private final Class<?>[] classes;

  ContainerKind(Class<?>... classes) {
    this.classes = classes;
  }

  /** Returns null for any other class, subclasses included. */
  static ContainerKind of(Class<?> type) {
    return BY_CLASS.get(type);
  }

  /** The kind that a container of a user's class is treated as, or null. */
  static ContainerKind byInterface(Object container) {
    if (container instanceof List) {
      return LIST;
    }
    return container instanceof Map ? MAP : container instanceof Queue ? QUEUE : null;
  }

  @Override
  public boolean rejectsNull() {
    return this == QUEUE || this == NON_NULL_MAP;
  }

  /** A hash table is walked bucket by bucket, however few elements it has left. */
  @Override
  public long emptyPlaces(Object container) {
    Class<?> type = container.getClass();
    if (type == Hashtable.class) {
      return HASHTABLE_BUCKETS;
    }
    if (type != HashMap.class && type != ConcurrentHashMap.class) {
      return 0;
    }
    // Each split halves the range of buckets, until one is left.
    Spliterator<?> range = ((Map<?, ?>) container).entrySet().spliterator();
    long buckets = 1;
    while (range.trySplit() != null) {
      buckets *= 2;
    }
    return buckets;
  }

  /** Maps each element, or each value of a map, in iteration order. */
  @Override
  @SuppressWarnings("unchecked")
  public void replaceAll(Object container, UnaryOperator<Object> replacement) {
    switch (this) {
      case LIST:
        setEach((List<Object>) container, replacement);
        break;
      case COPYING_LIST:
        // One copy of the array, where set would make one per element.
        ((List<Object>) container).replaceAll(replacement);
        break;
      case QUEUE:
        rotate((Queue<Object>) container, replacement);
        break;
      default:
        setEach((Map<Object, Object>) container, replacement);
    }
  }

  /** Unlike List.replaceAll, this does not count as a modification that iterators fail on. */
  private static void setEach(List<Object> list, UnaryOperator<Object> replacement) {
    for (ListIterator<Object> elements = list.listIterator(); elements.hasNext(); ) {
      Object element = elements.next();
      Object value = replacement.apply(element);
      if (value != element) {
        elements.set(value);
      }
    }
  }

  /** Unlike put, this leaves the order of an access-ordered map alone. */
  private static void setEach(Map<Object, Object> map, UnaryOperator<Object> replacement) {
    for (Map.Entry<Object, Object> entry : map.entrySet()) {
      Object element = entry.getValue();
      Object value = replacement.apply(element);
      if (value != element) {
        entry.setValue(value);
      }
    }
  }

  private static void rotate(Queue<Object> queue, UnaryOperator<Object> replacement) {
    for (int left = queue.size(); left > 0; left--) {
      queue.add(replacement.apply(queue.remove()));
    }
  }
}
