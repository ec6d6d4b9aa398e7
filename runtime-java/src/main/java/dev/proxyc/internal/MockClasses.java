package dev.proxyc.internal;

import java.lang.reflect.Proxy;

/** Recognises the mocks that are objects of a generated class, without asking their library. */
final class MockClasses {
  /** What each library puts in the name of a subclass. */
  private static final String[] SUBCLASS_MARKS = {
    "$MockitoMock$", "$$EnhancerByMockito", "$$$EasyMock$", "$SpockMock$"
  };

  /** The packages of the libraries' handlers for dynamic proxies. */
  private static final String[] HANDLER_MARKS = {
    "org.mockito.", "org.easymock.", "org.jmock.", "org.spockframework."
  };

  private static final ClassValue<Boolean> IS_MARKED =
      new ClassValue<Boolean>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return hasAny(type.getName(), SUBCLASS_MARKS) || hasAny(type.getName(), HANDLER_MARKS);
        }
      };

  private MockClasses() {}

  static boolean isMock(Object x) {
    boolean isDynamic = x instanceof Proxy && Proxy.isProxyClass(x.getClass());
    return IS_MARKED.get((isDynamic ? Proxy.getInvocationHandler(x) : x).getClass());
  }

  private static boolean hasAny(String name, String[] marks) {
    for (String mark : marks) {
      if (name.contains(mark)) {
        return true;
      }
    }
    return false;
  }
}
