package dev.proxyc.internal;

import java.util.function.UnaryOperator;

/** How the elements of some class of container are replaced in place. */
interface Replacer {
  void replaceAll(Object container, UnaryOperator<Object> replacement);

  /** Whether the container throws NullPointerException when it is given null. */
  default boolean rejectsNull() {
    return false;
  }

  /** How many places {@link #replaceAll} may pass that hold no element. */
  default long emptyPlaces(Object container) {
    return 0;
  }
}
