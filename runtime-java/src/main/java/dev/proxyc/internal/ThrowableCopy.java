package dev.proxyc.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a shallow copy of an exception. Serialization is the one way to do so that calls no
 * constructor and reaches the private fields of the JDK's exceptions. Each object that the
 * exception refers to crosses the stream as an index, so it need not be serializable.
 */
final class ThrowableCopy {
  private final Throwable original;
  private final List<Object> shared = new ArrayList<>();
  private final Map<String, Class<?>> classes = new HashMap<>();

  private ThrowableCopy(Throwable original) {
    this.original = original;
  }

  /** If its class refuses to be copied, returns another exception that has it as its cause. */
  static Throwable of(Throwable original) {
    try {
      ThrowableCopy copier = new ThrowableCopy(original);
      Object copy = copier.read(copier.write());
      if (copy != original && copy.getClass() == original.getClass()) {
        copier.copyTransientFields(copy);
        return (Throwable) copy;
      }
    } catch (IOException | ClassNotFoundException | RuntimeException | LinkageError refused) {
      // The stand-in below serves as well as a suppressed entry.
    }
    return new IllegalStateException("a failed call was claimed again", original);
  }

  private byte[] write() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new Writer(bytes)) {
      out.writeObject(original);
    }
    return bytes.toByteArray();
  }

  private Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new Reader(bytes)) {
      return in.readObject();
    }
  }

  private void copyTransientFields(Object copy) {
    for (Class<?> type = copy.getClass(); type != Throwable.class; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        int modifiers = field.getModifiers();
        try {
          if (Modifier.isTransient(modifiers) && !Modifier.isStatic(modifiers)) {
            field.setAccessible(true);
            field.set(copy, field.get(original));
          }
        } catch (IllegalAccessException | RuntimeException inAClosedModule) {
          // The field keeps its default, as in any deserialized exception.
        }
      }
    }
  }

  private final class Writer extends ObjectOutputStream {
    Writer(ByteArrayOutputStream bytes) throws IOException {
      super(bytes);
      enableReplaceObject(true);
    }

    @Override
    protected void annotateClass(Class<?> type) {
      classes.put(type.getName(), type);
    }

    @Override
    protected Object replaceObject(Object object) {
      if (object == original) {
        return object;
      }
      shared.add(object);
      return shared.size() - 1;
    }
  }

  private final class Reader extends ObjectInputStream {
    Reader(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
      enableResolveObject(true);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass description) {
      return classes.get(description.getName());
    }

    @Override
    protected Object resolveObject(Object object) {
      return object instanceof Integer ? shared.get((Integer) object) : object;
    }
  }
}
