package support;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Does to a program's objects and classes what a serializer or a container would. */
public final class Walker {
  /** Without a limit, copies that are stored into their originals would double each time. */
  private static final int MOST_COPIES = 100;

  private Walker() {}

  /** A deep copy, field by field. What cannot be copied so, such as a lambda, is shared. */
  @SuppressWarnings("unchecked")
  public static <T> T copy(T value) {
    return (T) copy(value, new IdentityHashMap<>());
  }

  /** An object that is made up from the declared types of its fields. */
  @SuppressWarnings("unchecked")
  public static <T> T make(Type type) {
    return (T) new Samples().of(type);
  }

  /** Prints the members and static fields of each class that the type leads to. */
  public static void showClasses(int line, Type type) {
    for (Class<?> each : reach(type, new LinkedHashSet<>())) {
      int members =
          each.isInterface() ? each.getMethods().length : each.getDeclaredConstructors().length;
      // A constructor may have a twin for the sake of a field that is vouched for.
      Trace.show(line, each.getSimpleName() + " " + (Fields.isVouchedFor(each) ? "" : members));
      for (Field field : Fields.ofClass(each)) {
        Trace.show(line, field.getType().getSimpleName() + " " + field.getName());
        Trace.show(line, Fields.get(field, null));
      }
    }
  }

  /** The same from an object, so that the program itself never names or asks for the class. */
  public static void showClassesOf(int line, Object value) {
    if (value != null && Fields.isPlain(value.getClass())) {
      showClasses(line, value.getClass());
    }
  }

  /** Puts a copy of its value into each static field of those classes that is not final. */
  public static void renewStatics(Type type) {
    for (Class<?> each : reach(type, new LinkedHashSet<>())) {
      for (Field field : Fields.ofClass(each)) {
        if (!Modifier.isFinal(field.getModifiers())) {
          Fields.set(field, null, copy(Fields.get(field, null)));
        }
      }
    }
  }

  private static Set<Class<?>> reach(Type type, Set<Class<?>> found) {
    if (type instanceof ParameterizedType generic) {
      reach(generic.getRawType(), found);
      List.of(generic.getActualTypeArguments()).forEach(argument -> reach(argument, found));
    } else if (type instanceof GenericArrayType array) {
      reach(array.getGenericComponentType(), found);
    } else if (type instanceof Class<?> array && array.isArray()) {
      reach(array.getComponentType(), found);
    } else if (type instanceof Class<?> own && !Fields.isOfJdk(own) && found.add(own)) {
      reach(own.getGenericSuperclass(), found);
      List.of(own.getGenericInterfaces()).forEach(implemented -> reach(implemented, found));
      List<Field> fields = new ArrayList<>(Fields.ofObjects(own));
      fields.addAll(Fields.ofClass(own));
      fields.removeIf(Field::isSynthetic);
      fields.forEach(field -> reach(field.getGenericType(), found));
    }
    return found;
  }

  private static Object copy(Object value, Map<Object, Object> copies) {
    if (value == null || copies.containsKey(value)) {
      return copies.get(value);
    }
    if (copies.size() >= MOST_COPIES) {
      return value;
    }
    Class<?> type = value.getClass();
    if (type.isArray()) {
      Object array = Array.newInstance(type.getComponentType(), Array.getLength(value));
      copies.put(value, array);
      for (int i = 0; i < Array.getLength(value); i++) {
        Array.set(array, i, copy(Array.get(value, i), copies));
      }
      return array;
    }
    if (Fields.isPlain(type)) {
      Object object = Fields.allocate(type);
      copies.put(value, object);
      for (Field field : Fields.ofObjects(type)) {
        Object held = Fields.get(field, value);
        // A synthetic field may hold anything, so it is passed on without a look.
        Fields.set(field, object, field.isSynthetic() ? held : copy(held, copies));
      }
      return object;
    }
    return Fields.isOfJdk(type) ? copyContainer(value, copies) : value;
  }

  private static Object copyContainer(Object value, Map<Object, Object> copies) {
    if (value instanceof List<?> || value instanceof Deque<?>) {
      List<Object> list = value instanceof Deque<?> ? new LinkedList<>() : new ArrayList<>();
      copies.put(value, list);
      ((Collection<?>) value).forEach(element -> list.add(copy(element, copies)));
      return list;
    }
    if (value instanceof Map<?, ?> entries) {
      Map<Object, Object> map = new LinkedHashMap<>();
      copies.put(value, map);
      entries.forEach((key, held) -> map.put(key, copy(held, copies)));
      return map;
    }
    return value;
  }
}
