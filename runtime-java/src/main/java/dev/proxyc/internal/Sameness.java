package dev.proxyc.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.UUID;

/** Whether a guessed operand will do for the real one. It runs none of the program's code. */
final class Sameness {
  private Sameness() {}

  private static boolean haveSameElements(List<?> guessed, List<?> real) {
    try {
      return haveSameElements(guessed.toArray(), real.toArray());
    } catch (ConcurrentModificationException outdated) {
      return false;
    }
  }

  static boolean haveSameElements(Object[] guessed, Object[] real) {
    boolean same = guessed.length == real.length;
    for (int i = 0; same && i < real.length; i++) {
      same = isSame(guessed[i], real[i]);
    }
    return same;
  }

  /** Two URIs or paths may be equal and yet be spelled differently. A sublist is only a view. */
  static boolean isSame(Object guessed, Object real) {
    if (guessed == real) {
      return true;
    }
    if (guessed == null || real == null || guessed.getClass() != real.getClass()) {
      return false;
    }
    if (guessed instanceof URI || guessed instanceof Path) {
      return guessed.equals(real) && guessed.toString().equals(real.toString());
    }
    String type = guessed.getClass().getName();
    if (type.startsWith("java.util.") && type.endsWith("SubList")) {
      return haveSameElements((List<?>) guessed, (List<?>) real);
    }
    return isValue(guessed.getClass()) && guessed.equals(real);
  }

  private static boolean isValue(Class<?> type) {
    return type == String.class
        || type == Integer.class
        || type == Long.class
        || type == Double.class
        || type == Float.class
        || type == Short.class
        || type == Byte.class
        || type == Character.class
        || type == Boolean.class
        || type == UUID.class
        || type == BigDecimal.class
        || type == BigInteger.class
        || type.getName().startsWith("java.time.");
  }
}
