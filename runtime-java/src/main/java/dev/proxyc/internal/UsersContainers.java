package dev.proxyc.internal;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.UnaryOperator;

/**
 * The classes of container that users' specs have modelled, as far as the program has met them.
 * Nothing here keeps a class alive, and nothing is attached to one.
 */
final class UsersContainers {
  private static final WeakIdentityMap<Replacer> BY_CLASS = new WeakIdentityMap<>();

  private UsersContainers() {}

  static boolean isAdopted(Class<?> type) {
    return !BY_CLASS.isEmpty() && BY_CLASS.get(type) != null;
  }

  /** Returns the way to replace the container's elements, or null if there is none. */
  static Replacer adopt(Object container, Class<?> owner, String method) {
    Class<?> type = container.getClass();
    Replacer known = BY_CLASS.get(type);
    Replacer replacer;
    if (owner == null) {
      replacer = ContainerKind.byInterface(container);
    } else if (known instanceof ByMethod && ((ByMethod) known).is(owner, method)) {
      replacer = known;
    } else {
      replacer = find(owner, method, type) == null ? null : new ByMethod(owner, method);
    }
    if (replacer != null && replacer != known) {
      BY_CLASS.put(type, replacer);
    }
    return replacer;
  }

  private static Method find(Class<?> owner, String name, Class<?> container) {
    for (Method method : owner.getMethods()) {
      Class<?>[] parameters = method.getParameterTypes();
      if (method.getName().equals(name)
          && Modifier.isStatic(method.getModifiers())
          && parameters.length == 2
          && parameters[0].isAssignableFrom(container)
          && parameters[1] == UnaryOperator.class) {
        return method;
      }
    }
    return null;
  }

  /** The owner's loader may have the container in a static field, so it is held weakly. */
  private static final class ByMethod implements Replacer {
    private final Reference<Class<?>> owner;
    private final String name;
    private volatile Reference<Method> cached = new WeakReference<>(null);

    ByMethod(Class<?> owner, String name) {
      this.owner = new WeakReference<>(owner);
      this.name = name;
    }

    boolean is(Class<?> otherOwner, String otherName) {
      return owner.get() == otherOwner && name.equals(otherName);
    }

    @Override
    public void replaceAll(Object container, UnaryOperator<Object> replacement) {
      Method method = cached.get();
      if (method == null) {
        method = find(owner.get(), name, container.getClass());
        cached = new WeakReference<>(method);
      }
      try {
        method.invoke(null, container, replacement);
      } catch (InvocationTargetException failure) {
        throw Throwables.rethrow(failure.getCause());
      } catch (IllegalAccessException refusal) {
        throw new IllegalStateException(method + " must be exported to dev.proxyc", refusal);
      }
    }
  }
}
