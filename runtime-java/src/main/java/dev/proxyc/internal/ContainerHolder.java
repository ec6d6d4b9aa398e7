package dev.proxyc.internal;

import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A container, which holds its proxies itself.
 *
 * <p>A sweep writes where the program may only read, so it must not meet another thread's change.
 * Where it could, rewritten code either claims all the elements before the change, after which no
 * sweep touches what the change does, or has this class make the change under the monitor.
 */
public final class ContainerHolder extends Holder {
  private final Replacer kind;
  private final SweepBudget budget = new SweepBudget();

  ContainerHolder(Object container, Replacer kind, ReferenceQueue<Object> collected) {
    super(container, collected);
    this.kind = kind;
  }

  /** Returns what to store for a proxy. */
  public Object admit(Proxy proxy) {
    if (!welcomesProxy()) {
      return budget.claim(proxy);
    }
    Proxy admitted = proxy;
    if (kind.rejectsNull()) {
      if (!proxy.hasSucceeded()) {
        admitted = NonNullProxy.of(proxy);
      } else if (proxy.get() == null) {
        return null;
      }
    }
    markDirty();
    return admitted;
  }

  /** Adds an element, at a time when no sweep is under way. */
  public boolean add(Collection<Object> collection, Object element) {
    return isPlainList(collection)
        ? store(element, collection::add)
        : collection.add(admitted(element));
  }

  /** Sets an element, at a time when no sweep is under way. */
  public Object set(List<Object> list, int index, Object element) {
    return isPlainList(list)
        ? store(element, stored -> list.set(index, stored))
        : list.set(index, admitted(element));
  }

  /** Puts a value, at a time when no sweep is under way. */
  public Object put(Map<Object, Object> map, Object key, Object value) {
    if (kind != ContainerKind.MAP || ContainerKind.of(map.getClass()) == null) {
      return map.put(key, admitted(value));
    }
    boolean hasComparator = map instanceof TreeMap && ((TreeMap<?, ?>) map).comparator() != null;
    if (Values.isValue(key) && !hasComparator) {
      return store(value, stored -> map.put(key, stored));
    }
    // The program's code compares these keys, and might wait for a thread that wants the monitor.
    Object result = value instanceof Proxy ? ((Proxy) value).get() : value;
    claimAll(map);
    return map.put(key, result);
  }

  @Override
  void sweep(Object container, List<Proxy> remaining) {
    long[] passed = {kind.emptyPlaces(container)};
    kind.replaceAll(
        container,
        element -> {
          passed[0]++;
          return valueIfFinished(element, remaining);
        });
    budget.spend(passed[0]);
  }

  /** The others have locks or code of their own, and never hold proxies that threads sweep. */
  private static boolean isPlainList(Object container) {
    return container.getClass() == ArrayList.class || container.getClass() == LinkedList.class;
  }

  private boolean welcomesProxy() {
    return isOpen() && budget.affordsStore();
  }

  private Object admitted(Object element) {
    return element instanceof Proxy ? admit((Proxy) element) : element;
  }

  private <T> T store(Object element, Function<Object, T> change) {
    Object value = element;
    if (element instanceof Proxy) {
      synchronized (this) {
        if (welcomesProxy()) {
          markDirty();
          return change.apply(element);
        }
      }
      value = budget.claim((Proxy) element);
    }
    if (!isDirty()) {
      return change.apply(value);
    }
    synchronized (this) {
      return change.apply(value);
    }
  }

  private static Object valueIfFinished(Object element, List<Proxy> remaining) {
    if (element instanceof Proxy) {
      Proxy proxy = (Proxy) element;
      if (proxy.hasSucceeded()) {
        return proxy.get();
      }
      remaining.add(proxy);
    }
    return element;
  }
}
