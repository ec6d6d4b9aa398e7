package dev.proxyc.internal;

import java.lang.reflect.Method;

/**
 * Recognises mocks. Mockito's inline ones are instances of the mocked class itself, whose original
 * methods have been instrumented, so a call that went straight to a twin would bypass the mock.
 */
public final class Mocks {
  private static final String MOCKITO = "org.mockito.Mockito";

  /** Mockito puts this on the boot class path when it starts to make inline mocks. */
  private static final String DISPATCHER =
      "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher";

  /** Far less than the time from loading the dispatcher to finishing the first mock. */
  private static final long RECHECK_NANOS = 500_000;

  /** A constant, so that the JIT removes the test wherever Mockito is absent. */
  public static final boolean POSSIBLE = isVisible(MOCKITO, Mocks.class.getClassLoader());

  private static volatile boolean started;
  private static volatile long lastCheck = System.nanoTime() - RECHECK_NANOS;

  private Mocks() {}

  /** Whether {@code x} is a mock or a spy, or a class whose static methods are mocked. */
  public static boolean isMock(Object x) {
    if (!hasStarted()) {
      return false;
    }
    try {
      return (Boolean) Api.IS_MOCK.invoke(Api.DETAILS.invoke(null, x));
    } catch (ReflectiveOperationException | LinkageError unusable) {
      // The original call is right for any receiver.
      return true;
    }
  }

  /**
   * Whether a mock may get this call. It must then run where it stands, because a library ties
   * stubbing and verifying to the thread's latest call, and a static mock exists on one thread.
   */
  static boolean mayIntercept(Invocation call) {
    return mayIntercept(call.receiver());
  }

  /** The same, for a call on that receiver, which is null if there is none. */
  static boolean mayIntercept(Object target) {
    boolean inline = POSSIBLE && hasStarted();
    if (inline && ThreadMocks.mayBeOpen()) {
      return true;
    }
    Object receiver = target;
    if (receiver instanceof Proxy) {
      Proxy proxy = (Proxy) receiver;
      if (inline && !proxy.isReady()) {
        proxy.finish();
      }
      receiver = proxy.peek();
    }
    return receiver != null && (MockClasses.isMock(receiver) || (inline && isMock(receiver)));
  }

  /** Asking Mockito itself would start it, and attach its agent, in a run that never uses it. */
  private static boolean hasStarted() {
    if (!started) {
      long now = System.nanoTime();
      if (now - lastCheck >= RECHECK_NANOS) {
        if (isVisible(DISPATCHER, null)) {
          started = true;
        }
        lastCheck = now;
      }
    }
    return started;
  }

  private static boolean isVisible(String name, ClassLoader loader) {
    try {
      Class.forName(name, false, loader);
      return true;
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }

  private static final class Api {
    static final Method DETAILS = find(MOCKITO, "mockingDetails", Object.class);
    static final Method IS_MOCK = find("org.mockito.MockingDetails", "isMock");

    private static Method find(String owner, String name, Class<?>... parameters) {
      try {
        return Class.forName(owner, false, Mocks.class.getClassLoader())
            .getMethod(name, parameters);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(owner + " has no " + name, e);
      }
    }
  }
}
