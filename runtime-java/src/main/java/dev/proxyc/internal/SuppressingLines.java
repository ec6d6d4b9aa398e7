package dev.proxyc.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;

/**
 * Finds out whether an exception would reach a handler that adds it to another as suppressed. The
 * handler may be in a library, so only the class files of the stack's frames can tell. They are
 * compared by line, because an agent that instruments a class keeps its lines and moves its code.
 */
final class SuppressingLines {
  /** Null for a class whose file cannot be read. Only the JDK's classes, which pin no loader. */
  private static final ClassValue<Set<String>> BY_CLASS =
      new ClassValue<Set<String>>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          return read(type.getResourceAsStream("/" + fileOf(type.getName())));
        }
      };

  private SuppressingLines() {}

  static boolean anyOf(List<Stacks.Frame> frames) {
    String callee = "";
    for (Stacks.Frame frame : frames) {
      Set<String> lines = linesOf(frame);
      String method = frame.place.getMethodName();
      boolean suppresses =
          lines == null
              ? callee.equals("close")
              : lines.contains(SuppressingHandlers.key(method, frame.place.getLineNumber()));
      if (suppresses) {
        return true;
      }
      callee = method;
    }
    return false;
  }

  private static Set<String> linesOf(Stacks.Frame frame) {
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

  private static Set<String> read(InputStream classFile) {
    try (InputStream in = classFile) {
      return in == null ? null : SuppressingHandlers.coveredLines(in);
    } catch (IOException | RuntimeException unreadable) {
      return null;
    }
  }
}
