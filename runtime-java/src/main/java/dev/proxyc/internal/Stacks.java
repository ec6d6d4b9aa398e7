package dev.proxyc.internal;

import static dev.proxyc.internal.Reflection.call;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the current thread's stack, including the frames that a stack trace leaves off. */
final class Stacks {
  /** The default of HotSpot's MaxJavaStackTraceDepth. */
  static final int TRACE_LIMIT = 1024;

  private Stacks() {}

  static final class Frame {
    /** Null before Java 9. */
    final Class<?> type;

    final StackTraceElement place;

    Frame(Class<?> type, StackTraceElement place) {
      this.type = type;
      this.place = place;
    }
  }

  static StackTraceElement[] complete() {
    StackTraceElement[] trace = new Throwable().getStackTrace();
    if (trace.length > 0 && trace.length < TRACE_LIMIT) {
      return trace;
    }
    List<Frame> frames = above(Void.class);
    trace = new StackTraceElement[frames.size()];
    for (int i = 0; i < trace.length; i++) {
      trace[i] = frames.get(i).place;
    }
    return trace;
  }

  /** The frames from the top of the stack down to the first of a class, which is left out. */
  static List<Frame> above(Class<?> boundary) {
    if (Walker.INSTANCE != null) {
      return Walker.INSTANCE.above(boundary);
    }
    List<Frame> frames = new ArrayList<>();
    for (StackTraceElement place : new Throwable().getStackTrace()) {
      if (place.getClassName().equals(boundary.getName())) {
        break;
      }
      frames.add(new Frame(null, place));
    }
    return frames;
  }

  /** The StackWalker of Java 9. */
  private static final class Walker {
    static final Walker INSTANCE = find();

    private final Object walker;
    private final Method walk;
    private final Method typeOf;
    private final Method placeOf;

    private Walker() throws ReflectiveOperationException {
      Class<?> api = Class.forName("java.lang.StackWalker");
      Class<?> option = Class.forName("java.lang.StackWalker$Option");
      Class<?> frame = Class.forName("java.lang.StackWalker$StackFrame");
      Object withClasses = option.getField("RETAIN_CLASS_REFERENCE").get(null);
      walker = api.getMethod("getInstance", option).invoke(null, withClasses);
      walk = api.getMethod("walk", Function.class);
      typeOf = frame.getMethod("getDeclaringClass");
      placeOf = frame.getMethod("toStackTraceElement");
    }

    private static Walker find() {
      try {
        return new Walker();
      } catch (ReflectiveOperationException beforeJava9OrForbidden) {
        return null;
      }
    }

    List<Frame> above(Class<?> boundary) {
      List<Frame> frames = new ArrayList<>();
      Function<Stream<?>, Object> collect =
          stream -> {
            for (Iterator<?> rest = stream.iterator(); rest.hasNext(); ) {
              Object frame = rest.next();
              Class<?> type = (Class<?>) call(typeOf, frame);
              if (type == boundary) {
                break;
              }
              frames.add(new Frame(type, (StackTraceElement) call(placeOf, frame)));
            }
            return null;
          };
      call(walk, walker, collect);
      return frames;
    }
  }
}
