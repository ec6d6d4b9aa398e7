package dev.proxyc.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the key of an element that a bulk method has returned in a list. */
final class ElementKeys {
  private static final ClassValue<Map<String, Optional<AccessibleObject>>> MEMBERS =
      new ClassValue<Map<String, Optional<AccessibleObject>>>() {
        @Override
        protected Map<String, Optional<AccessibleObject>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private ElementKeys() {}

  /**
   * By the first source that the element's class has: a getter's name, or {@code @} and that of an
   * annotation on one field or getter. Null if it has none.
   */
  static Object of(Object element, String[] sources) {
    Class<?> type = element.getClass();
    try {
      for (String source : sources) {
        AccessibleObject member =
            MEMBERS.get(type).computeIfAbsent(source, any -> find(type, source)).orElse(null);
        if (member != null) {
          return member instanceof Field
              ? ((Field) member).get(element)
              : ((Method) member).invoke(element);
        }
      }
    } catch (ReflectiveOperationException | RuntimeException unreadable) {
      return null;
    }
    return null;
  }

  private static Optional<AccessibleObject> find(Class<?> type, String source) {
    AccessibleObject member =
        source.startsWith("@") ? annotated(type, source.substring(1)) : getter(type, source);
    if (member != null) {
      member.setAccessible(true);
    }
    return Optional.ofNullable(member);
  }

  /** A field is read by its getter, if it has one, since a framework's proxy leaves it empty. */
  private static AccessibleObject annotated(Class<?> type, String annotation) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Field found = null;
      for (Field field : owner.getDeclaredFields()) {
        if (has(field, annotation)) {
          if (found != null) {
            return null; // The key has several parts.
          }
          found = field;
        }
      }
      if (found != null) {
        String name = found.getName();
        Method getter =
            getter(type, "get" + Character.toUpperCase(name.charAt(0)) + name.substring(1));
        return getter != null ? getter : found;
      }
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getParameterCount() == 0 && has(method, annotation)) {
          return method;
        }
      }
    }
    return null;
  }

  private static boolean has(AccessibleObject member, String annotation) {
    for (Annotation each : member.getDeclaredAnnotations()) {
      if (each.annotationType().getName().equals(annotation)) {
        return true;
      }
    }
    return false;
  }

  private static Method getter(Class<?> type, String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getParameterCount() == 0 && method.getName().equals(name)) {
          return method;
        }
      }
    }
    return null;
  }
}
