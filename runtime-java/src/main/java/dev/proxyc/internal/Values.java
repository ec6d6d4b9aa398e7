package dev.proxyc.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/** Tells the objects that refer to nothing of the program's, and compare without its code. */
final class Values {
  private static final Set<Class<?>> CLASSES =
      new HashSet<>(
          Arrays.asList(
              String.class,
              Boolean.class,
              Byte.class,
              Character.class,
              Short.class,
              Integer.class,
              Long.class,
              Float.class,
              Double.class,
              UUID.class));

  private Values() {}

  /** An enum constant counts, since it lives as long as its class whatever refers to it. */
  static boolean isValue(Object object) {
    return object == null || object instanceof Enum || CLASSES.contains(object.getClass());
  }
}
