package dev.proxyc.internal;

/**
 * What may lead to an array. Its pending proxies are in a global table, so one from which the array
 * can be reached would keep it alive for ever.
 */
public enum Reach {
  /** Only locals, which no proxy can reach. */
  LOCALS,
  /** Static fields too, which a call reaches through its class's loader. */
  STATICS,
  /** Objects too, which may be operands of a call. */
  OBJECTS,
  /** The code that tracks the array does not say. */
  UNKNOWN;

  private static final Reach[] BY_NUMBER = values();

  /** The reach that rewritten code means by a number. */
  public static Reach of(int number) {
    return BY_NUMBER[number];
  }

  /** Whether a call that has not run may refer to an array of this reach. */
  boolean isOpenTo(Invocation call) {
    if (this != STATICS && this != OBJECTS) {
      return false;
    }
    if (!outlivesTable(call.host().getClassLoader())) {
      return true;
    }
    return this == OBJECTS && !areAllValues(call.operands);
  }

  private static boolean areAllValues(Object[] operands) {
    for (Object operand : operands) {
      if (!Values.isValue(operand)) {
        return false;
      }
    }
    return true;
  }

  private static boolean outlivesTable(ClassLoader loader) {
    return isOrIsAbove(loader, Reach.class.getClassLoader())
        || isOrIsAbove(loader, ClassLoader.getSystemClassLoader());
  }

  private static boolean isOrIsAbove(ClassLoader loader, ClassLoader child) {
    ClassLoader each = child;
    while (each != loader && each != null) {
      each = each.getParent();
    }
    return each == loader;
  }
}
