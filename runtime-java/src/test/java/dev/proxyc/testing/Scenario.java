package dev.proxyc.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Runs a static method as the main method of a JVM of its own, which must end by itself. */
public final class Scenario {
  private Scenario() {}

  /** Returns what the method printed. It must not fail, nor anything write to standard error. */
  public static List<String> run(Class<?> owner, String method, String... options)
      throws IOException, InterruptedException {
    List<String> all = new ArrayList<>(List.of(options));
    all.addAll(List.of("-Downer=" + owner.getName(), "-Dmethod=" + method));
    Jvm jvm = Jvm.run(Scenario.class, all.toArray(String[]::new));
    assertEquals(new Jvm(0, jvm.out(), ""), jvm);
    return jvm.out();
  }

  public static void main(String[] args) {
    try {
      Class<?> owner = Class.forName(System.getProperty("owner"));
      Method method = owner.getDeclaredMethod(System.getProperty("method"));
      method.setAccessible(true);
      method.invoke(null);
    } catch (ReflectiveOperationException failure) {
      failure.printStackTrace();
      System.exit(1);
    }
  }
}
