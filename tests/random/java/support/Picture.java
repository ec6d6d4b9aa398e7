package support;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;

/** Describes an object as a debugger would, with the class of everything that it holds. */
final class Picture {
  private static final int DEPTH = 4;
  private final StringBuilder out = new StringBuilder();

  private Picture() {}

  static String of(Object value) {
    Picture picture = new Picture();
    picture.add(value, DEPTH);
    return picture.out.toString();
  }

  private void add(Object value, int depth) {
    if (value == null) {
      out.append("null ");
      return;
    }
    Class<?> type = value.getClass();
    String name = type.getName();
    if (name.contains("$$Lambda") || Proxy.isProxyClass(type)) {
      out.append("generated ");
      return;
    }
    out.append(name.substring(name.lastIndexOf('.') + 1)).append('(');
    if (depth > 0) {
      addContents(value, depth - 1);
    }
    out.append(") ");
  }

  private void addContents(Object value, int depth) {
    if (value.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(value); i++) {
        add(Array.get(value, i), depth);
      }
    } else if (value instanceof Iterable<?> elements) {
      elements.forEach(element -> add(element, depth));
    } else if (value instanceof Map<?, ?> map) {
      map.entrySet().forEach(entry -> addContents(entry, depth));
    } else if (value instanceof Map.Entry<?, ?> entry) {
      add(entry.getKey(), depth);
      add(entry.getValue(), depth);
    } else if (value instanceof Optional<?> optional) {
      add(optional.orElse(null), depth);
    } else if (value instanceof Comparable<?> && Fields.isOfJdk(value.getClass())) {
      out.append(value);
    } else {
      for (Field field : Fields.ofObjects(value.getClass())) {
        if (!field.isSynthetic()) {
          out.append(field.getType().getSimpleName() + " " + field.getName() + "=");
          add(Fields.get(field, value), depth);
        }
      }
    }
  }
}
