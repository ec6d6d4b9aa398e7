import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.io.Closeable;
import java.io.IOException;
import probe.Item;
import probe.Probe;

/** A resource that claims a failed call again does not hide the failure that is closing it. */
public class ClosedAfterFailure {
  static final IOException FAILURE = new IOException("disk");

  static Item open() throws IOException {
    throw FAILURE;
  }

  static String nameOf(Item item) {
    return item.name();
  }

  @SuppressWarnings("try")
  public static void main(String[] args) {
    Item unused = Lazy.invoke(Probe.item("unused"));
    try {
      Item item = Async.invoke(open());
      String name = Lazy.invoke(nameOf(item));
      try (Closeable outer = () -> item.name();
          Closeable inner = () -> name.length()) {
        item.name();
      }
    } catch (IOException e) {
      Probe.observe(e + " " + (e == FAILURE));
    }
    Probe.pending("unused");
  }
}
