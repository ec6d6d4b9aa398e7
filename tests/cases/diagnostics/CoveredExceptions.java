import dev.proxyc.Async;
import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import java.io.IOException;
import java.io.StringReader;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import probe.Item;
import probe.Probe;

/** Only an exception that can really surprise the programmer gets a message. */
public class CoveredExceptions {
  static Item load() throws IOException {
    throw new IOException();
  }

  static Item unchecked() throws IllegalStateException {
    throw new IllegalStateException();
  }

  private static Item start() throws IOException {
    return Async.invoke(load());
  }

  private static String name(Item item) throws Exception {
    return item.name();
  }

  static void inOneTry() {
    try {
      Item item = start();
      Item other = Lazy.invoke(load());
      try (StringReader reader = new StringReader("")) {
        Probe.observe(reader.read() + item.name() + name(other));
      }
    } catch (Exception e) {
      Probe.observe("failed");
    }
  }

  static void claimedWhereCovered() {
    Item item;
    try {
      item = Lazy.invoke(load());
      Proxies.claim(item);
    } catch (IOException e) {
      return;
    }
    Probe.observe(item.name());
  }

  static Callable<String> intoCallable() throws IOException {
    Item item = Lazy.invoke(load());
    return () -> item.name();
  }

  static void withoutCheckedExceptions(Executor executor, Optional<Item> maybe) {
    Item plain = Lazy.invoke(unchecked());
    Item generic = Lazy.invoke(maybe.orElseThrow(IllegalStateException::new));
    Item handled;
    try {
      handled = Async.invoke(executor, failure -> new Item("none"), load());
    } catch (IOException e) {
      return;
    }
    Probe.observe(plain.name() + generic.name() + handled.name());
  }

  private static String rethrow(Item item) throws IOException {
    return item.name(); // warning: foreign-handler
  }

  static void handedIntoAnotherTry() throws IOException {
    Item item = Lazy.invoke(load());
    try {
      Probe.observe(rethrow(item));
    } catch (IOException meantForRethrow) {
      Probe.observe("failed");
    }
  }
}
