package dev.proxyc.internal;

import java.lang.reflect.Array;

/** The array instructions on boxed values. Real instructions run, so the JVM words the errors. */
public final class ArrayElements {
  private ArrayElements() {}

  /** Boxes an element as its type on the operand stack. */
  public static Object get(Object array, int index) {
    if (array instanceof Object[] || array == null) {
      return ((Object[]) array)[index];
    } else if (array instanceof int[]) {
      return ((int[]) array)[index];
    } else if (array instanceof long[]) {
      return ((long[]) array)[index];
    } else if (array instanceof double[]) {
      return ((double[]) array)[index];
    } else if (array instanceof float[]) {
      return ((float[]) array)[index];
    } else if (array instanceof byte[]) {
      return (int) ((byte[]) array)[index];
    } else if (array instanceof char[]) {
      return (int) ((char[]) array)[index];
    } else if (array instanceof short[]) {
      return (int) ((short[]) array)[index];
    }
    return ((boolean[]) array)[index] ? 1 : 0;
  }

  /** Stores a value that is not a proxy, narrowed as in JVMS 6.5. Null stores the default. */
  public static void set(Object array, int index, Object value) {
    if (array instanceof Object[] || array == null) {
      ((Object[]) array)[index] = value;
    } else {
      setPrimitive(array, index, Boxes.asNumber(value));
    }
  }

  /** Whether an element has the default value. False if there is no such element. */
  public static boolean isBlank(Object array, int index) {
    if (array == null || index < 0 || index >= Array.getLength(array)) {
      return false;
    }
    Object element = get(array, index);
    // Negative zero counts too, which only costs a needless look-up.
    return array instanceof Object[] ? element == null : ((Number) element).doubleValue() == 0;
  }

  /** Whether {@link #set} would accept a value. */
  static boolean accepts(Object array, Object value) {
    return value == null
        || !(array instanceof Object[])
        || array.getClass().getComponentType().isInstance(value);
  }

  private static void setPrimitive(Object array, int index, Number value) {
    if (array instanceof int[]) {
      ((int[]) array)[index] = value.intValue();
    } else if (array instanceof long[]) {
      ((long[]) array)[index] = value.longValue();
    } else if (array instanceof double[]) {
      ((double[]) array)[index] = value.doubleValue();
    } else if (array instanceof float[]) {
      ((float[]) array)[index] = value.floatValue();
    } else if (array instanceof byte[]) {
      ((byte[]) array)[index] = (byte) value.intValue();
    } else if (array instanceof char[]) {
      ((char[]) array)[index] = (char) value.intValue();
    } else if (array instanceof short[]) {
      ((short[]) array)[index] = (short) value.intValue();
    } else {
      setBoolean((boolean[]) array, index, (value.intValue() & 1) != 0);
    }
  }

  /**
   * Bytes and booleans share one store instruction, and ProGuard merges two of them into one that
   * does not verify. So reflection stores, after a load that has the JVM check the index.
   */
  private static void setBoolean(boolean[] array, int index, boolean value) {
    if (array[index] != value) {
      Array.setBoolean(array, index, value);
    }
  }
}
