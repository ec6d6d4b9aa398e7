package dev.proxyc.runtime;

import dev.proxyc.TaintException;
import dev.proxyc.internal.Contents;
import dev.proxyc.internal.WeakIdentityMap;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;

/**
 * The checks of the qualifier {@code tainted}, and the marks that they look for. A mark belongs to
 * an object, which it does not change or keep alive. An array or a JDK container is tainted if
 * anything in it is. None of these methods takes a lock of the program's or runs its code, so a
 * container that cannot be read without that is tainted only by a mark of its own.
 */
public final class Taints {
  private static final WeakIdentityMap<String> SOURCES = new WeakIdentityMap<>();

  /** A holder of more gets a mark of its own, so that a loop that reads it does not walk it too. */
  private static final int LARGE = 32;

  private Taints() {}

  /** Marks a value, and all that is in it, as coming from a source. */
  public static void mark(Object value, String source) {
    markEach(value, source, each -> true);
  }

  /** Marks a value if what it was made from is tainted. */
  public static void transfer(Object value, Object madeFrom) {
    // A copy of an array has the same objects, with the marks that they had.
    if (!(value instanceof Object[] && madeFrom instanceof Object[])) {
      handOn(value, sourceOf(madeFrom));
    }
  }

  /** Marks what has come out of a holder, if that has a mark of its own. */
  public static void inherit(Object value, Object holder) {
    if (holder != null && !SOURCES.isEmpty()) {
      handOn(value, SOURCES.get(holder));
    }
  }

  /** Takes the marks off a value, and all that is in it, if it has passed. */
  public static void clear(Object value, boolean hasPassed) {
    if (hasPassed && !SOURCES.isEmpty()) {
      Contents.of(value).forEach(SOURCES::remove);
    }
  }

  /** Throws TaintException if the value is tainted. */
  public static void check(Object value, String where) {
    String source = sourceOf(value);
    if (source != null) {
      throw new TaintException(source, where);
    }
  }

  private static void handOn(Object value, String source) {
    if (source != null) {
      markEach(value, source, each -> !isConstant(each));
    }
  }

  private static void markEach(Object value, String source, Predicate<Object> filter) {
    if (value == null || SOURCES.get(value) != null) {
      return;
    }
    List<Object> contents = Contents.of(value);
    for (Object each : contents) {
      if (!isShared(each) && filter.test(each)) {
        SOURCES.put(each, source);
      }
    }
    if (contents.size() > LARGE) {
      SOURCES.put(value, source);
    }
  }

  /** A constant of the program was not made from anything, wherever it has come from. */
  private static boolean isConstant(Object value) {
    // Interning the string itself would make it such a constant.
    return value instanceof String && new String((String) value).intern() == value;
  }

  private static String sourceOf(Object value) {
    if (SOURCES.isEmpty()) {
      return null;
    }
    for (Object each : Contents.of(value)) {
      String source = SOURCES.get(each);
      if (source != null) {
        return source;
      }
    }
    return null;
  }

  /**
   * The whole program may share these objects, and they can carry no injection of their own. A
   * holder is judged by what it has at the time.
   */
  private static boolean isShared(Object value) {
    return value instanceof Number
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Enum
        || value instanceof Class
        || value instanceof Charset
        || "".equals(value)
        || Contents.isHolder(value);
  }
}
