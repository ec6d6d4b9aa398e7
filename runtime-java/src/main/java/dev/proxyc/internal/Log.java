package dev.proxyc.internal;

import java.util.logging.Level;
import java.util.logging.Logger;

/** Writes to the logger dev.proxyc of whichever logging library an application has. */
final class Log {
  private static final String NAME = "dev.proxyc";

  private Log() {}

  /**
   * Logs an error for the application of a class loader, and returns false if its logging threw.
   * Nothing is cached, since this is rare and a logger would keep that loader alive.
   */
  static boolean error(ClassLoader loader, String message, Throwable failure) {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    try {
      // Log4j and a server's java.util.logging choose their configuration by it.
      thread.setContextClassLoader(loader);
      boolean logged =
          toLibrary(loader, "org.slf4j.LoggerFactory", "org.slf4j.Logger", message, failure)
              || toLibrary(
                  loader,
                  "org.apache.logging.log4j.LogManager",
                  "org.apache.logging.log4j.Logger",
                  message,
                  failure)
              || toSystemLogger(message, failure);
      if (!logged) {
        Logger.getLogger(NAME).log(Level.SEVERE, message, failure);
      }
      return true;
    } catch (Throwable fromLogging) {
      return false;
    } finally {
      thread.setContextClassLoader(previous);
    }
  }

  private static boolean toLibrary(
      ClassLoader loader, String factory, String api, String message, Throwable failure)
      throws ReflectiveOperationException {
    if (!Library.isOnClassPath(factory, loader)) {
      return false;
    }
    Object logger =
        Class.forName(factory, true, loader)
            .getMethod("getLogger", String.class)
            .invoke(null, NAME);
    if (logger.getClass().getName().endsWith(".NOPLogger")) {
      // SLF4J without a provider.
      return false;
    }
    Class.forName(api, false, loader)
        .getMethod("error", String.class, Throwable.class)
        .invoke(logger, message, failure);
    return true;
  }

  private static boolean toSystemLogger(String message, Throwable failure)
      throws ReflectiveOperationException {
    Class<?> api;
    try {
      api = Class.forName("java.lang.System$Logger");
    } catch (ClassNotFoundException beforeJava9) {
      return false;
    }
    Class<?> level = Class.forName("java.lang.System$Logger$Level");
    Object logger = System.class.getMethod("getLogger", String.class).invoke(null, NAME);
    api.getMethod("log", level, String.class, Throwable.class)
        .invoke(logger, level.getField("ERROR").get(null), message, failure);
    return true;
  }
}
