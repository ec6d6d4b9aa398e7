package dev.proxyc.internal;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Finds out whether this thread is inside Mockito's mockStatic or mockConstruction. Mockito's API
 * answers that only for a given class, and a call may reach any, so this reads its mock maker.
 */
final class ThreadMocks {
  private static final String PLUGINS = "org.mockito.internal.configuration.plugins.Plugins";

  /** The mock maker's tables of classes by thread, or null if this version hides them. */
  private static final List<Object> TABLES = findTables();

  private ThreadMocks() {}

  /** Also true if there is no telling, since a call that runs in place is always right. */
  static boolean mayBeOpen() {
    if (TABLES == null) {
      return true;
    }
    try {
      for (Object table : TABLES) {
        Map<?, ?> mocked = (Map<?, ?>) table.getClass().getMethod("get").invoke(table);
        if (mocked != null && !mocked.isEmpty()) {
          return true;
        }
      }
      return false;
    } catch (ReflectiveOperationException | ClassCastException otherVersion) {
      return true;
    }
  }

  private static List<Object> findTables() {
    try {
      Object maker = Class.forName(PLUGINS).getMethod("getMockMaker").invoke(null);
      List<Object> tables = new ArrayList<>();
      if (!maker.getClass().getName().contains("Inline")) {
        return tables;
      }
      Object delegate = read(maker, "inlineDelegateByteBuddyMockMaker");
      tables.add(read(delegate == null ? maker : delegate, "mockedStatics"));
      tables.add(read(delegate == null ? maker : delegate, "mockedConstruction"));
      return tables.contains(null) ? null : tables;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError otherVersion) {
      return null;
    }
  }

  private static Object read(Object owner, String name) throws IllegalAccessException {
    for (Field field : owner.getClass().getDeclaredFields()) {
      if (field.getName().equals(name)) {
        field.setAccessible(true);
        return field.get(owner);
      }
    }
    return null;
  }
}
