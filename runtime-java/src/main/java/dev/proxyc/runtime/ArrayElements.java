package dev.proxyc.runtime;

/** The array instructions on boxed values. Real instructions run, so the JVM words the errors. */
final class ArrayElements {
  private ArrayElements() {}

  /** Boxes an element as its type on the operand stack. */
  static Object get(Object array, int index) {
    if (array instanceof Object[]) {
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

  /** Stores a value that is not a proxy, narrowed as in JVMS 6.5. */
  static void set(Object array, int index, Object value) {
    if (array instanceof Object[] || array == null) {
      ((Object[]) array)[index] = value;
    } else if (array instanceof int[]) {
      ((int[]) array)[index] = Claims.claimInt(value);
    } else if (array instanceof long[]) {
      ((long[]) array)[index] = Claims.claimLong(value);
    } else if (array instanceof double[]) {
      ((double[]) array)[index] = Claims.claimDouble(value);
    } else if (array instanceof float[]) {
      ((float[]) array)[index] = Claims.claimFloat(value);
    } else if (array instanceof byte[]) {
      ((byte[]) array)[index] = (byte) Claims.claimInt(value);
    } else if (array instanceof char[]) {
      ((char[]) array)[index] = (char) Claims.claimInt(value);
    } else if (array instanceof short[]) {
      ((short[]) array)[index] = (short) Claims.claimInt(value);
    } else {
      ((boolean[]) array)[index] = (Claims.claimInt(value) & 1) != 0;
    }
  }
}
