import dev.proxyc.Lazy;
import probe.Item;
import probe.Probe;

/** A proxy waits through switches, labelled loops, finally blocks and resources. */
public class ControlFlow {
  enum Size {
    SMALL,
    LARGE
  }

  static final class Resource implements AutoCloseable {
    Resource(String name) {
      Probe.mark(name);
    }

    @Override
    public void close() {
      Probe.mark("closed");
    }
  }

  static int length(String name) {
    Probe.mark(name);
    return name.length();
  }

  public static void main(String[] args) {
    for (Size size : Size.values()) {
      Item item =
          switch (size) {
            case SMALL -> Lazy.invoke(Probe.item("SMALL"));
            case LARGE -> {
              try {
                yield Lazy.invoke(Probe.item("LARGE"));
              } finally {
                Probe.pending("LARGE");
              }
            }
          };
      Probe.pending(size.name());
      Probe.equal(size.name(), item.name());
    }

    Item found = null;
    long weight = -1;
    search:
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        found = Lazy.invoke(Probe.item("at" + row + column));
        weight = Lazy.invoke(length("weight" + row + column));
        if (column > row) {
          continue search;
        }
        if (row == 1) {
          break search;
        }
      }
    }
    Probe.equal("at10 8", found + " " + weight);
    Probe.pending("at00", "at01", "weight00", "weight01");

    Item guarded = Lazy.invoke(Probe.item("guarded"));
    int count = Lazy.invoke(length("count"));
    try {
      Integer.parseInt("not a number");
      guarded = new Item("replaced");
      count = 0;
    } catch (NumberFormatException expected) {
      Probe.pending("guarded", "count");
    } finally {
      Probe.equal("guarded5", guarded.name() + count);
    }

    try (Resource resource = Lazy.invoke(new Resource("opened"))) {
      Probe.pending("opened");
      Probe.equal(true, resource != null);
    }
    Probe.ranOnce("opened", "closed");

    Item left = Lazy.invoke(Probe.item("left"));
    Item right = Lazy.invoke(Probe.item("right"));
    for (int i = 0; i < 3; i++) {
      Item held = left;
      left = right;
      right = held;
    }
    Probe.equal("right", left.name());
    Probe.equal(true, args.length == 0 || right.weight > 0);
    Probe.pending("left");
    Object matched = right;
    Probe.equal("left", matched instanceof Item item ? item.name() : "other");
  }
}
