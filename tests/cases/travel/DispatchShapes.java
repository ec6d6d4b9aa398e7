import dev.proxyc.Lazy;
import java.util.function.Function;
import java.util.stream.Stream;
import probe.Item;
import probe.Probe;

/** Proxies pass through bridges, default methods, enum bodies, records and template methods. */
public class DispatchShapes {
  interface Step<T> {
    T apply(T value);

    default T twice(T value) {
      return apply(apply(value));
    }

    static <T> T run(Step<T> step, T value) {
      return step.twice(value);
    }
  }

  static class Same implements Step<Item> {
    @Override
    public Item apply(Item value) {
      return value;
    }
  }

  abstract static class Loader {
    protected abstract Object load(String name);

    final Object loadTwice(String name) {
      return load(name + name);
    }
  }

  static class ItemLoader extends Loader {
    @Override
    protected Item load(String name) {
      return Lazy.invoke(Probe.item(name));
    }
  }

  enum Choice {
    FIRST {
      @Override
      Item of(Item first, Item second) {
        return first;
      }
    },
    SECOND {
      @Override
      Item of(Item first, Item second) {
        return second;
      }
    };

    abstract Item of(Item first, Item second);
  }

  record Source(String prefix) {
    Item open(String name) {
      return Lazy.invoke(Probe.item(prefix + name));
    }
  }

  static class Locked {
    synchronized Item pass(Item item) {
      Probe.equal(true, Thread.holdsLock(this));
      return item;
    }

    static synchronized Item passAll(Item item) {
      Probe.equal(true, Thread.holdsLock(Locked.class));
      return item;
    }
  }

  static class Fetcher implements Function<String, Item> {
    @Override
    public Item apply(String name) {
      return Lazy.invoke(Probe.item(name));
    }
  }

  public static void main(String[] args) {
    Item stepped = Step.run(new Same(), Lazy.invoke(Probe.item("step")));
    Object loaded = new ItemLoader().loadTwice("l");
    Item chosen =
        Choice.valueOf("SECOND")
            .of(Lazy.invoke(Probe.item("first")), Lazy.invoke(Probe.item("second")));
    Item opened = Locked.passAll(new Locked().pass(new Source("re").open("cord")));
    Function<String, Item> fetcher = new Fetcher();
    Item fetched = fetcher.apply("fetched");
    Step<Item> anonymous =
        new Step<>() {
          @Override
          public Item apply(Item value) {
            return value;
          }
        };
    Item passed = anonymous.apply(fetched);
    Probe.pending("step", "ll", "first", "second", "record", "fetched");
    Probe.equal(
        "step ll second record fetched",
        stepped + " " + loaded + " " + chosen + " " + opened + " " + passed);
    Probe.pending("first");
    Probe.equal("[m]", Stream.of("m").map(fetcher).toList().toString());
    Probe.equal("s!!", Step.run(item -> item.then("!"), Lazy.invoke(Probe.item("s"))).name());
    Same missing = args.length > 0 ? new Same() : null;
    try {
      missing.apply(Lazy.invoke(Probe.item("null receiver")));
      Probe.equal("an exception", "none");
    } catch (NullPointerException expected) {
      Probe.equal(true, missing == null);
    }
  }
}
