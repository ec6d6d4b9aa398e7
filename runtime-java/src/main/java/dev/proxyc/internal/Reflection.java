package dev.proxyc.internal;

import java.lang.reflect.Method;

/** Calls what the runtime cannot be compiled against: newer JDKs, and the program's libraries. */
final class Reflection {
  private Reflection() {}

  /** Throws what the method throws, as a direct call would. */
  static Object call(Method method, Object receiver, Object... arguments) {
    try {
      return method.invoke(receiver, arguments);
    } catch (ReflectiveOperationException failure) {
      throw Throwables.rethrow(failure.getCause() == null ? failure : failure.getCause());
    }
  }
}
