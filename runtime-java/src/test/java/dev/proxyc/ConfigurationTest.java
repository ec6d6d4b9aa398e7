package dev.proxyc;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.runtime.Futures;
import dev.proxyc.testing.Jvm;
import dev.proxyc.testing.ManualExecutor;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is decided once per JVM. */
class ConfigurationTest {
  private static final ThreadLocal<String> USER = new ThreadLocal<>();

  @Test
  void unrewrittenMarkersReturnTheirArgumentAndWarnOnce() throws Exception {
    Jvm jvm = Jvm.run(Unrewritten.class);
    assertEquals(List.of("abcde"), jvm.out());
    List<String> warnings = jvm.err().lines().filter(line -> line.contains("serially")).toList();
    assertEquals(1, warnings.size(), jvm.err());
    assertTrue(warnings.get(0).contains("ConfigurationTest.java:"), jvm.err());
  }

  static class Unrewritten {
    public static void main(String[] args) {
      Executor never = new ManualExecutor();
      System.out.println(
          Async.invoke("a")
              + Async.invoke(never, "b")
              + Async.invoke(never, failure -> "?", "c")
              + Async.on(never, "d")
              + Lazy.invoke("e"));
    }
  }

  @Test
  void aPropertyRunsFuturesInPlace() throws Exception {
    Jvm jvm = Jvm.run(InPlace.class, "-Dproxyc.inPlace=true");
    assertEquals(new Jvm(0, List.of("main", "main", "suspension ready: false"), ""), jvm);
  }

  static class InPlace {
    public static void main(String[] args) {
      System.out.println(claim(async(() -> Thread.currentThread().getName())));
      System.out.println(claim(async(task -> {}, () -> Thread.currentThread().getName())));
      System.out.println("suspension ready: " + Proxies.isReady(lazy(() -> 1)));
      Object failed = Futures.start(throwing(new IOException()));
      assertThrows(IOException.class, () -> claim(failed));
    }
  }

  @Test
  void aCarrierTakesContextIntoCallsAndHandlers(@TempDir Path services) throws Exception {
    Path folder = Files.createDirectories(services.resolve("META-INF/services"));
    Files.writeString(folder.resolve(ContextCarrier.class.getName()), UserCarrier.class.getName());
    List<String> expected = List.of("ann", "ann", "ann", "bob", "broken", "did not run");
    assertEquals(new Jvm(0, expected, ""), Jvm.runWith(services, Carrying.class));
  }

  public static class UserCarrier implements ContextCarrier {
    @Override
    public Runnable carry(Runnable call) {
      String user = USER.get();
      return () -> {
        if (user.equals("broken")) {
          throw new SecurityException(user);
        }
        String previous = USER.get();
        USER.set(user);
        if (!user.equals("forgetful")) {
          call.run();
        }
        USER.set(previous);
      };
    }
  }

  static class Carrying {
    public static void main(String[] args) {
      ManualExecutor executor = new ManualExecutor();
      USER.set("ann");
      Object handled = Futures.start(executor, e -> USER.get(), throwing(new IOException()));
      List<Object> proxies = List.of(async(USER::get), lazy(USER::get), handled);
      USER.set("bob");
      executor.runAll();
      proxies.forEach(proxy -> System.out.println(claim(proxy)));
      System.out.println(USER.get());

      USER.set("broken");
      System.out.println(
          assertThrows(SecurityException.class, () -> claim(async(() -> 1))).getMessage());
      USER.set("forgetful");
      assertThrows(IllegalStateException.class, () -> claim(async(() -> 1)));
      System.out.println("did not run");
    }
  }

  @Test
  void theJarIsAModuleThatHidesItsImplementation() throws Exception {
    Path jar = Path.of(Async.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ModuleDescriptor module = ModuleFinder.of(jar).find("dev.proxyc").orElseThrow().descriptor();
    assertEquals(
        List.of("dev.proxyc", "dev.proxyc.runtime"),
        module.exports().stream().map(ModuleDescriptor.Exports::source).sorted().toList());
  }
}
