import dev.proxyc.Async;
import dev.proxyc.Handler;
import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.StringReader;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import probe.Item;
import probe.Probe;

/** A proxy carries its call's checked exceptions through calls, containers and other proxies. */
public class UncoveredFarAway {
  static Item load() throws IOException {
    throw new IOException();
  }

  private static String name(Item item) {
    return item.name(); // error: uncovered-exception
  }

  static void throughParameter() throws IOException {
    Probe.observe(name(Lazy.invoke(load())));
  }

  static void throughList() {
    List<Item> items = new ArrayList<>();
    try {
      items.add(Lazy.invoke(load()));
    } catch (IOException e) {
      return;
    }
    Probe.observe(items.size());
    Probe.observe(items.get(0).name()); // error: uncovered-exception
    Probe.observe(items.toString()); // error: uncovered-exception
  }

  static void throughAnotherProxy() {
    Item first;
    try {
      first = Lazy.invoke(load());
    } catch (IOException e) {
      return;
    }
    Item second = Lazy.invoke(first.then("x"));
    Probe.observe(second.name()); // error: uncovered-exception
  }

  static void atTimedClaim() throws TimeoutException {
    Item item;
    try {
      item = Lazy.invoke(load());
    } catch (IOException e) {
      return;
    }
    Proxies.claim(item, Duration.ZERO); // error: uncovered-exception
  }

  static Runnable intoLambda() throws IOException {
    Item item = Lazy.invoke(load());
    return () -> Probe.observe(item.name()); // error: uncovered-exception
  }

  static void underTooLittle() {
    Item item;
    try {
      item = Lazy.invoke(load());
    } catch (IOException e) {
      return;
    }
    try (StringReader reader = new StringReader("")) {
      if (reader.markSupported()) {
        throw new FileNotFoundException();
      }
      Probe.observe(item.name()); // error: uncovered-exception
    } catch (FileNotFoundException e) {
      Probe.observe("missing");
    } finally {
      Probe.mark("done");
    }
  }

  static void fromHandler(Executor executor) {
    Item item;
    try {
      item =
          Async.invoke(
              executor,
              failure -> {
                throw new SQLException(failure);
              },
              load());
    } catch (IOException | SQLException e) {
      return;
    }
    Probe.mark("other work");
    Probe.observe(item.name()); // error: uncovered-exception
  }

  static class Rethrowing implements Handler<Item, SQLException> {
    @Override
    public Item handle(Exception failure) throws SQLException {
      throw new SQLException(failure);
    }
  }

  static void fromHandlerClass(Executor executor) {
    Item item;
    try {
      item = Async.invoke(executor, new Rethrowing(), Probe.item("x"));
    } catch (SQLException e) {
      return;
    }
    Probe.mark("other work");
    Proxies.claim(item); // error: uncovered-exception
  }
}
