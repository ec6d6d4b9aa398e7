package dev.proxyc.internal;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;

/**
 * The containers of the JDK, by exact class, whose iterators take no lock and run no code of the
 * program.
 *
 * <p>Left out are Vector and the blocking queues, which lock; wrappers and reversed views, which
 * call what they wrap; and ranges of sorted maps, which compare keys with their bounds. The views
 * that are here read their container's fields, so they are inert for a subclass too.
 */
final class InertContainers {
  private static final String[] OF_UTIL = {
    "Array(List|Deque)",
    "ArrayList\\$SubList",
    "Arrays\\$ArrayList",
    "Linked(List|HashSet)",
    "HashSet",
    "PriorityQueue",
    "(Hash|LinkedHash|Enum)Map(\\$(Linked)?(KeySet|Values|EntrySet))?",
    "TreeMap(\\$(Values|EntrySet))?",
    "Hashtable",
    "Properties",
    "(Hash|LinkedHash|Tree)Map\\$(Node|TreeNode|Entry)",
    "(Hashtable|EnumMap\\$EntryIterator)\\$Entry",
    "AbstractMap\\$Simple(Immutable)?Entry",
    "ImmutableCollections\\$((List|Set|Map)(\\d+|N)|SubList)",
    "Collections\\$(Singleton|Empty)(List|Set|Map)",
    "KeyValueHolder",
    "Optional",
  };

  private static final String[] OF_CONCURRENT = {
    "ConcurrentHashMap(\\$(KeySetView|ValuesView|EntrySetView|MapEntry))?",
    "ConcurrentLinked(Queue|Deque)",
    "ConcurrentSkipListMap",
    "CopyOnWriteArray(List|Set)",
    "LinkedTransferQueue",
  };

  private static final Pattern NAMES =
      Pattern.compile(
          String.format(
              "java\\.util\\.(%s|concurrent\\.(%s))",
              String.join("|", OF_UTIL), String.join("|", OF_CONCURRENT)));

  private static final ClassValue<Boolean> IS_INERT =
      new ClassValue<Boolean>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return NAMES.matcher(type.getName()).matches();
        }
      };

  private InertContainers() {}

  static boolean includes(Object value) {
    Class<?> type = value.getClass();
    if (type == TreeSet.class || type == ConcurrentSkipListSet.class) {
      return comparesOnlyValues((SortedSet<?>) value);
    }
    boolean isContainer =
        value instanceof Collection
            || value instanceof Map
            || value instanceof Map.Entry
            || value instanceof Optional;
    return isContainer && IS_INERT.get(type);
  }

  /** A range of one of these sets has the same class, and compares elements as it is walked. */
  private static boolean comparesOnlyValues(SortedSet<?> set) {
    if (set.comparator() != null) {
      return set.comparator() == String.CASE_INSENSITIVE_ORDER;
    }
    Sampler sampler = new Sampler();
    set.contains(sampler);
    return sampler.sawOnlyValues;
  }

  /** A search calls the key that it is given, which so gets to see an element or a bound. */
  private static final class Sampler implements Comparable<Object> {
    boolean sawOnlyValues = true;

    @Override
    public int compareTo(Object element) {
      sawOnlyValues &= Values.isValue(element);
      return 0;
    }
  }
}
