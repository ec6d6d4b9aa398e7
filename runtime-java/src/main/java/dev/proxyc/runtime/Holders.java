package dev.proxyc.runtime;

/** Lets containers and arrays that only rewritten code can see hold proxies. */
public final class Holders {
  private Holders() {}

  /** Notes a new holder. */
  public static void track(Object holder) {}

  /** Returns what to store in a container. */
  public static Object admit(Object container, Object element) {
    return Claims.claim(element);
  }

  /** Claims a holder's elements in place. */
  public static void claimAll(Object holder) {}

  /** Claims a holder's elements in place, for good. */
  public static void release(Object holder) {}

  /** Reads an array element. */
  public static Object load(Object array, int index) {
    return ArrayElements.get(array, index);
  }

  /** Writes an array element. */
  public static void store(Object array, int index, Object value) {
    ArrayElements.set(array, index, Claims.claim(value));
  }
}
