package support;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Reflection on a program's classes, without checked exceptions. */
final class Fields {
  private Fields() {}

  static boolean isOfJdk(Class<?> type) {
    return type.getClassLoader() == null;
  }

  /** Whether its instance fields hold all that there is to an object of the class. */
  static boolean isPlain(Class<?> type) {
    Class<?> above = type;
    while (above != null && !isOfJdk(above)) {
      above = above.getSuperclass();
    }
    return above == Object.class
        && type != Object.class
        && !type.isSynthetic()
        && !Modifier.isAbstract(type.getModifiers());
  }

  /** The instance fields, inherited ones last. */
  static List<Field> ofObjects(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> above = type; above != null && !isOfJdk(above); above = above.getSuperclass()) {
      fields.addAll(declared(above, false));
    }
    return fields;
  }

  static List<Field> ofClass(Class<?> type) {
    return declared(type, true).stream().filter(field -> !field.isSynthetic()).toList();
  }

  static boolean isVouchedFor(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields()).anyMatch(Fields::isVouchedFor);
  }

  /** The generator gives this prefix to the fields that have @MayBeProxy. */
  private static boolean isVouchedFor(Field field) {
    return field.getName().startsWith("vouched");
  }

  private static List<Field> declared(Class<?> type, boolean isStatic) {
    Field[] fields = type.getDeclaredFields();
    Field.setAccessible(fields, true);
    return Arrays.stream(fields)
        .filter(field -> !isVouchedFor(field))
        .filter(field -> Modifier.isStatic(field.getModifiers()) == isStatic)
        .sorted(Comparator.comparing(Field::getName))
        .toList();
  }

  static Object get(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  static void set(Field field, Object owner, Object value) {
    try {
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  /** Runs no constructor, as a deserializer does not. javac would warn of the class by its name. */
  static Object allocate(Class<?> type) {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      return unsafe.getMethod("allocateInstance", Class.class).invoke(instance.get(null), type);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
