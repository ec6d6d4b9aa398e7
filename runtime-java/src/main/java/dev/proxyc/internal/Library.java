package dev.proxyc.internal;

import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells whether an application has a library, and whether it uses it, without loading any of it. To
 * touch a library first could print its complaints, or fix its configuration too early.
 */
final class Library {
  private static final String JDK_LOADER = "jdk.internal.loader.ClassLoaders$";

  /** Java 9's getDefinedPackage, or Java 8's getPackage. Null if neither may be called. */
  private static final Method PACKAGE_OF = findPackageOf();

  private final Object[] packageName;

  /** The loaders that may define it, or null if those are not known. */
  private final ClassLoader[] definers;

  /** Takes one of the library's classes, and the application's loader. */
  Library(String className, ClassLoader loader) {
    packageName = new Object[] {packageOf(className)};
    definers = PACKAGE_OF == null ? null : hierarchyOf(loader);
  }

  static boolean isOnClassPath(String className, ClassLoader loader) {
    return loader != null && loader.getResource(className.replace('.', '/') + ".class") != null;
  }

  static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('.'));
  }

  /** Whether a class of the same package has been loaded. Where that cannot be told, it is yes. */
  boolean isInUse() {
    if (definers == null) {
      return true;
    }
    try {
      for (ClassLoader definer : definers) {
        if (PACKAGE_OF.invoke(definer, packageName) != null) {
          return true;
        }
      }
      return false;
    } catch (ReflectiveOperationException forbidden) {
      return true;
    }
  }

  /** Null if one of them may delegate to others than its parent, as OSGi's loaders do. */
  private static ClassLoader[] hierarchyOf(ClassLoader loader) {
    List<ClassLoader> loaders = new ArrayList<>();
    try {
      for (ClassLoader next = loader; next != null; next = next.getParent()) {
        String kind = next.getClass().getName();
        if (next instanceof URLClassLoader || kind.equals(JDK_LOADER + "AppClassLoader")) {
          loaders.add(next);
        } else if (!kind.equals(JDK_LOADER + "PlatformClassLoader")) {
          return null;
        }
      }
    } catch (SecurityException forbidden) {
      return null;
    }
    return loaders.toArray(new ClassLoader[0]);
  }

  private static Method findPackageOf() {
    try {
      try {
        return ClassLoader.class.getMethod("getDefinedPackage", String.class);
      } catch (NoSuchMethodException beforeJava9) {
        Method getPackage = ClassLoader.class.getDeclaredMethod("getPackage", String.class);
        getPackage.setAccessible(true);
        return getPackage;
      }
    } catch (NoSuchMethodException | SecurityException forbidden) {
      return null;
    }
  }
}
