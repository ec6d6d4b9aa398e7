package dev.proxyc.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds out which catch blocks an exception would reach. They may be in a library, so only the
 * class files of the stack's frames can tell. Those are compared by line, because an agent that
 * instruments a class keeps its lines and moves its code.
 */
final class CatchBlocks {
  /** Frames whose catch blocks pass a failure on, or are not meant for the program's. */
  private static final String[] PLUMBING = {
    "java.", "jdk.", "sun.", CatchBlocks.class.getName().replaceFirst("[^.]*$", "")
  };

  /** Null for a class whose file cannot be read. Only the JDK's classes, which pin no loader. */
  private static final ClassValue<Map<String, Set<String>>> BY_CLASS =
      new ClassValue<Map<String, Set<String>>>() {
        @Override
        protected Map<String, Set<String>> computeValue(Class<?> type) {
          return read(type.getResourceAsStream("/" + fileOf(type.getName())));
        }
      };

  private CatchBlocks() {}

  /** Whether one of the frames would add an exception to another as suppressed. */
  static boolean wouldSuppress(List<Stacks.Frame> frames) {
    String callee = "";
    for (Stacks.Frame frame : frames) {
      Map<String, Set<String>> table = tableOf(frame);
      boolean suppresses =
          table == null
              ? callee.equals("close")
              : around(frame.place, table).contains(HandlerTables.SUPPRESSES);
      if (suppresses) {
        return true;
      }
      callee = frame.place.getMethodName();
    }
    return false;
  }

  /** Whether one of the frames, as far as a loader can show their classes, catches a failure. */
  static boolean wouldCatch(List<StackTraceElement> frames, Throwable failure, ClassLoader loader) {
    for (StackTraceElement place : frames) {
      Map<String, Set<String>> table = isPlumbing(place) ? null : tableOf(place, loader);
      if (table != null && isAnyOf(failure, around(place, table))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPlumbing(StackTraceElement place) {
    for (String prefix : PLUMBING) {
      // An obfuscator may have left the runtime with no package.
      if (!prefix.isEmpty() && place.getClassName().startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAnyOf(Throwable failure, Set<String> classNames) {
    for (Class<?> type = failure.getClass(); type != null; type = type.getSuperclass()) {
      if (classNames.contains(type.getName())) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> around(StackTraceElement place, Map<String, Set<String>> table) {
    String key = HandlerTables.key(place.getMethodName(), place.getLineNumber());
    return table.getOrDefault(key, Collections.emptySet());
  }

  private static Map<String, Set<String>> tableOf(StackTraceElement place, ClassLoader loader) {
    try {
      return BY_CLASS.get(Class.forName(place.getClassName(), false, loader));
    } catch (ClassNotFoundException | LinkageError generatedOrElsewhere) {
      return null;
    }
  }

  private static Map<String, Set<String>> tableOf(Stacks.Frame frame) {
    if (frame.type != null) {
      return BY_CLASS.get(frame.type);
    }
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    String file = fileOf(frame.place.getClassName());
    return loader == null ? null : read(loader.getResourceAsStream(file));
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static Map<String, Set<String>> read(InputStream classFile) {
    try (InputStream in = classFile) {
      return in == null ? null : HandlerTables.read(in);
    } catch (IOException | RuntimeException unreadable) {
      return null;
    }
  }
}
