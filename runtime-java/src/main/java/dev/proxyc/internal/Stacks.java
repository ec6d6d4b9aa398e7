package dev.proxyc.internal;

import java.lang.reflect.Method;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the current thread's stack, including the frames that a stack trace leaves off. */
final class Stacks {
  /** The default of HotSpot's MaxJavaStackTraceDepth. */
  private static final int TRACE_LIMIT = 1024;

  private Stacks() {}

  static StackTraceElement[] complete() {
    StackTraceElement[] trace = new Throwable().getStackTrace();
    try {
      return trace.length < TRACE_LIMIT ? trace : walk();
    } catch (ReflectiveOperationException beforeJava9) {
      return trace;
    }
  }

  private static StackTraceElement[] walk() throws ReflectiveOperationException {
    Class<?> walkerClass = Class.forName("java.lang.StackWalker");
    Object walker = walkerClass.getMethod("getInstance").invoke(null);
    Function<Stream<?>, Object[]> collect = Stream::toArray;
    Object[] frames =
        (Object[]) walkerClass.getMethod("walk", Function.class).invoke(walker, collect);
    Method convert =
        Class.forName("java.lang.StackWalker$StackFrame").getMethod("toStackTraceElement");
    StackTraceElement[] trace = new StackTraceElement[frames.length];
    for (int i = 0; i < frames.length; i++) {
      trace[i] = (StackTraceElement) convert.invoke(frames[i]);
    }
    return trace;
  }
}
