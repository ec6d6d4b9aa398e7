package support;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;

/** Makes up a value of a declared type, as a deserializer does from its input. */
final class Samples {
  private static final int DEPTH = 4;

  /** Programs take each array to have this length. */
  private static final int LENGTH = 3;

  private int count;

  Object of(Type type) {
    return of(type, DEPTH);
  }

  private Object of(Type type, int depth) {
    Class<?> raw = erase(type);
    Object value = valueOf(MethodType.methodType(raw).wrap().returnType());
    if (value != null || depth <= 0) {
      return value;
    }
    if (raw.isArray()) {
      Type element =
          type instanceof GenericArrayType generic
              ? generic.getGenericComponentType()
              : raw.getComponentType();
      Object array = Array.newInstance(raw.getComponentType(), LENGTH);
      for (int i = 0; i < LENGTH; i++) {
        Array.set(array, i, of(element, depth - 1));
      }
      return array;
    }
    if (Fields.isPlain(raw)) {
      Object object = Fields.allocate(raw);
      for (Field field : Fields.ofObjects(raw)) {
        if (!field.isSynthetic()) {
          Fields.set(field, object, of(field.getGenericType(), depth - 1));
        }
      }
      return object;
    }
    return type instanceof ParameterizedType generic ? container(generic, depth - 1) : null;
  }

  private Object container(ParameterizedType type, int depth) {
    Type[] arguments = type.getActualTypeArguments();
    if (type.getRawType() == Map.class) {
      Map<Object, Object> map = new LinkedHashMap<>();
      map.put(of(arguments[0], depth), of(arguments[1], depth));
      return map;
    }
    if (erase(type).isAssignableFrom(LinkedList.class)) {
      List<Object> list = new LinkedList<>();
      list.add(of(arguments[0], depth));
      list.add(of(arguments[0], depth));
      return list;
    }
    return null;
  }

  private Object valueOf(Class<?> type) {
    int n = ++count % 10;
    List<Object> values =
        List.of(n % 2 == 0, (byte) n, (short) n, (char) ('a' + n), n, (long) n, n / 2f, n / 4d);
    return type == String.class || type == Object.class
        ? "made" + n
        : values.stream().filter(value -> value.getClass() == type).findAny().orElse(null);
  }

  /** A type variable gives Void, of which there is no value. */
  private static Class<?> erase(Type type) {
    if (type instanceof ParameterizedType generic) {
      return erase(generic.getRawType());
    }
    if (type instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    }
    return type instanceof Class<?> plain ? plain : Void.class;
  }
}
