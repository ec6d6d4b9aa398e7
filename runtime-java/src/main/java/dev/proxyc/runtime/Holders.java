package dev.proxyc.runtime;

import dev.proxyc.internal.ArrayElements;
import dev.proxyc.internal.ArrayHolder;
import dev.proxyc.internal.ContainerHolder;
import dev.proxyc.internal.Holder;
import dev.proxyc.internal.HolderTable;
import dev.proxyc.internal.Proxy;
import dev.proxyc.internal.Reach;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Lets arrays and JDK containers hold proxies while only rewritten code can see them.
 *
 * <p>A holder is <em>tracked</em> from its allocation and <em>open</em> until it is released. Any
 * other object receives claimed values, so these methods are safe on whatever reaches them.
 */
public final class Holders {
  private Holders() {}

  /**
   * Tracks a new array, or a new ArrayList, LinkedList, Vector, Stack, CopyOnWriteArrayList,
   * ArrayDeque, ConcurrentLinkedQueue, ConcurrentLinkedDeque, HashMap, LinkedHashMap, TreeMap,
   * EnumMap, Hashtable or ConcurrentHashMap. Other objects, subclasses included, are ignored.
   */
  public static void track(Object holder) {
    trackWithRows(holder, Reach.UNKNOWN);
  }

  /**
   * Tracks a new array, and sees to it that its proxies do not keep it alive.
   *
   * @param array the new array
   * @param reach 0 if only locals lead to it, 1 if static fields may too, and 2 if objects may
   */
  public static void trackArray(Object array, int reach) {
    trackWithRows(array, Reach.of(reach));
  }

  /**
   * Tracks a new container of a class that a user's spec has modelled.
   *
   * @param container the new container
   * @param owner null for a List, Map or Queue, whose own methods replace its elements
   * @param method a public static method of the owner that takes the container and a UnaryOperator,
   *     and replaces each element with what that gives for it
   */
  public static void adopt(Object container, Class<?> owner, String method) {
    HolderTable.adopt(container, owner, method);
  }

  /**
   * Returns what to store in a container: the element, claimed unless the container is tracked and
   * open, and has not been swept too often for its size. If the container rejects null, a null
   * result throws NullPointerException: at the store if the proxy has finished, and otherwise at
   * its claim.
   */
  public static Object admit(Object container, Object element) {
    if (!(element instanceof Proxy)) {
      return element;
    }
    ContainerHolder holder = holderFor(container, element);
    return holder == null ? ((Proxy) element).get() : holder.admit((Proxy) element);
  }

  /** Calls {@link Collection#add} on a container that another thread may be sweeping. */
  @SuppressWarnings("unchecked")
  public static boolean add(Object collection, Object element) {
    Collection<Object> target = (Collection<Object>) collection;
    ContainerHolder holder = holderFor(target, element);
    return holder == null ? target.add(Claims.claim(element)) : holder.add(target, element);
  }

  /** Calls {@link List#set} on a container that another thread may be sweeping. */
  @SuppressWarnings("unchecked")
  public static Object set(Object list, int index, Object element) {
    List<Object> target = (List<Object>) list;
    ContainerHolder holder = holderFor(target, element);
    return holder == null
        ? target.set(index, Claims.claim(element))
        : holder.set(target, index, element);
  }

  /** Calls {@link Map#put} on a container that another thread may be sweeping. */
  @SuppressWarnings("unchecked")
  public static Object put(Object map, Object key, Object value) {
    Map<Object, Object> target = (Map<Object, Object>) map;
    ContainerHolder holder = holderFor(target, value);
    return holder == null ? target.put(key, Claims.claim(value)) : holder.put(target, key, value);
  }

  /**
   * Claims the elements of a tracked holder, or the values of a map, in place and in order. If a
   * claim throws, so does the next call of this method. Iterators survive, except those of queues
   * and concurrent classes. A proxy that has succeeded stands for its value.
   */
  public static void claimAll(Object holder) {
    Object target = lookThrough(holder);
    Holder found = HolderTable.find(target);
    if (found != null) {
      found.claimAll(target);
    }
  }

  /** Makes a holder take only results from now on, and leaves the proxies that it has. */
  public static void close(Object holder) {
    Holder found = HolderTable.find(lookThrough(holder));
    if (found != null) {
      found.close();
    }
  }

  /** Closes a holder, does what {@link #claimAll} does, and then stops tracking it. */
  public static void release(Object holder) {
    Object target = lookThrough(holder);
    Holder found = HolderTable.find(target);
    if (found != null) {
      found.release(target);
    }
  }

  /**
   * Does an array load. Returns the proxy that is pending there, or else the element, boxed as its
   * type on the operand stack: boolean, byte, char and short give Integer.
   */
  public static Object load(Object array, int index) {
    if (!HolderTable.isEmpty() && ArrayElements.isBlank(array, index)) {
      ArrayHolder holder = (ArrayHolder) HolderTable.find(array);
      Proxy pending = holder == null ? null : holder.pendingAt(array, index);
      if (pending != null) {
        return pending;
      }
    }
    // Read last: another reader may have moved the pending value in since the test above.
    return ArrayElements.get(array, index);
  }

  /**
   * Does an array store. A proxy is kept aside if the array is tracked and open and the proxy would
   * not keep it alive, and is otherwise claimed. A primitive arrives in any box, and is narrowed as
   * the instruction would.
   */
  public static void store(Object array, int index, Object value) {
    if (value instanceof Proxy) {
      ArrayHolder holder = (ArrayHolder) HolderTable.find(array);
      if (holder != null) {
        holder.makeRoomFor(value);
      }
      if (holder == null || !holder.keepAside(array, index, (Proxy) value)) {
        storePlain(array, index, ((Proxy) value).get());
      }
    } else {
      storePlain(array, index, value);
    }
  }

  private static void trackWithRows(Object holder, Reach reach) {
    HolderTable.track(holder, reach);
    if (holder instanceof Object[] && holder.getClass().getComponentType().isArray()) {
      // Only a multi-dimensional allocation has rows already.
      for (Object row : (Object[]) holder) {
        if (row != null) {
          trackWithRows(row, reach);
        }
      }
    }
  }

  /** The container's holder, once it has room for the element, or null. */
  private static ContainerHolder holderFor(Object container, Object element) {
    Holder holder = HolderTable.find(container);
    if (!(holder instanceof ContainerHolder)) {
      return null;
    }
    holder.makeRoomFor(element);
    return (ContainerHolder) holder;
  }

  private static void storePlain(Object array, int index, Object value) {
    boolean mayBePending = !HolderTable.isEmpty() && ArrayElements.isBlank(array, index);
    ArrayHolder holder = mayBePending ? (ArrayHolder) HolderTable.find(array) : null;
    if (holder == null) {
      ArrayElements.set(array, index, value);
    } else {
      holder.overwrite(array, index, value);
    }
  }

  private static Object lookThrough(Object value) {
    return value instanceof Proxy && ((Proxy) value).hasSucceeded() ? ((Proxy) value).get() : value;
  }
}
