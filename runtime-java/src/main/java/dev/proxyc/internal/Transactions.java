package dev.proxyc.internal;

import java.util.Collection;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/** Recognises a transaction among context values. Two threads must never share one. */
final class Transactions {
  /**
   * How the names start of the types of transactions, and of the resources that are bound to one.
   */
  private static final String[] TYPES = {
    "java.sql.Connection",
    "javax.transaction.",
    "jakarta.transaction.",
    "javax.persistence.Entity",
    "jakarta.persistence.Entity",
    "org.hibernate.SharedSessionContract",
    "org.hibernate.Transaction",
    "org.springframework.transaction."
  };

  private static final Pattern WORD =
      Pattern.compile("(?i:transaction)|(?<![A-Za-z])(tx|TX)(?![a-z])|Tx(?![a-z])");

  /** How far to look into maps and collections, such as Spring's map of resources. */
  private static final int DEPTH = 2;

  private static final ClassValue<Boolean> IS_TYPE =
      new ClassValue<Boolean>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return isType(type);
        }
      };

  private Transactions() {}

  /** Goes by the value's type, or by what it is called unless it is a mere identifier. */
  static boolean isOne(Object value, Object key, String accessor) {
    if (value instanceof CharSequence || value instanceof Number || value instanceof UUID) {
      return false;
    }
    return holdsOne(value, DEPTH) || WORD.matcher(key + " " + accessor).find();
  }

  private static boolean holdsOne(Object value, int depth) {
    if (value == null) {
      return false;
    }
    if (IS_TYPE.get(value.getClass())) {
      return true;
    }
    // The program's own containers may do anything when they are read.
    if (depth == 0 || value.getClass().getClassLoader() != null) {
      return false;
    }
    Object parts = value instanceof Map ? ((Map<?, ?>) value).values() : value;
    if (parts instanceof Collection) {
      for (Object part : (Collection<?>) parts) {
        if (holdsOne(part, depth - 1)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isType(Class<?> type) {
    if (type == null) {
      return false;
    }
    for (String start : TYPES) {
      if (type.getName().startsWith(start)) {
        return true;
      }
    }
    for (Class<?> implemented : type.getInterfaces()) {
      if (isType(implemented)) {
        return true;
      }
    }
    return isType(type.getSuperclass());
  }
}
