package dev.proxyc.internal;

import java.lang.reflect.Method;
import java.net.URLClassLoader;

/**
 * Tells whether an application has a library, and whether it uses it, without loading any of it. To
 * touch a library first could print its complaints, or fix its configuration too early.
 */
final class Library {
  /** Java 9's getDefinedPackage, or Java 8's getPackage. Null if neither may be called. */
  private static final Method PACKAGE_OF = findPackageOf();

  private Library() {}

  static boolean isOnClassPath(String className, ClassLoader loader) {
    return loader != null && loader.getResource(className.replace('.', '/') + ".class") != null;
  }

  static String packageOf(String className) {
    return className.substring(0, className.lastIndexOf('.'));
  }

  /**
   * Whether a class of a package has been loaded. That cannot be told of a loader that may delegate
   * to others than its parents, as OSGi's do, so there the answer is yes.
   */
  static boolean isPackageInUse(String name, ClassLoader loader) {
    try {
      for (ClassLoader next = loader; next != null; next = next.getParent()) {
        if (PACKAGE_OF == null || !isHierarchical(next) || PACKAGE_OF.invoke(next, name) != null) {
          return true;
        }
      }
      return false;
    } catch (ReflectiveOperationException | SecurityException forbidden) {
      return true;
    }
  }

  private static boolean isHierarchical(ClassLoader loader) {
    return loader instanceof URLClassLoader
        || loader.getClass().getName().startsWith("jdk.internal.loader.ClassLoaders$");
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
