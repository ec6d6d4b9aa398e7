import dev.proxyc.Lazy;
import java.util.List;
import java.util.function.IntFunction;
import probe.Item;
import probe.Probe;

/** Recursion that carries a proxy takes as many frames a level as it did. */
public class RecursionShapes {
  private static int deepest;

  static void noteDepth() {
    deepest = new Throwable().getStackTrace().length;
  }

  interface Chain {
    Item last(long padding, Item fallback);
  }

  static final class End implements Chain {
    @Override
    public Item last(long padding, Item fallback) {
      noteDepth();
      return fallback;
    }
  }

  static class Link implements Chain {
    Chain next;

    @Override
    public Item last(long padding, Item fallback) {
      return next.last(padding + 1, fallback);
    }
  }

  public static Item even(int depth, Item item) {
    noteDepth();
    return depth == 0 ? item : odd(depth - 1, item);
  }

  public static Item odd(int depth, Item item) {
    return even(depth, item);
  }

  /** Only the outermost call is given a proxy. */
  private static int count(int depth, Item item) {
    noteDepth();
    return depth == 0 ? 0 : 1 + count(depth - 1, null);
  }

  /** The guard stands above a long, an unfinished object and a claimed local. */
  public static String nested(int depth, Item item, Item claimed) {
    noteDepth();
    String name = claimed.name();
    if (depth == 0) {
      return name;
    }
    try {
      return List.of(2L * depth, new StringBuilder(nested(depth - 1, item, claimed))).get(1)
          + claimed.name().substring(0, 0);
    } finally {
      Probe.pending("carried");
    }
  }

  static Item chain(int length) {
    Chain chain = new End();
    for (int i = 0; i < length; i++) {
      Link link = new Link();
      link.next = chain;
      chain = link;
    }
    return chain.last(0, Lazy.invoke(Probe.item("carried")));
  }

  static int lambda(int depth) {
    Item item = Lazy.invoke(Probe.item("carried"));
    IntFunction<?>[] self = new IntFunction<?>[1];
    self[0] =
        left -> {
          noteDepth();
          return left == 0 ? null : left < 0 ? item.name() : self[0].apply(left - 1);
        };
    self[0].apply(depth);
    return deepest;
  }

  static int depthOf(int shape, int levels) {
    Item item = Lazy.invoke(Probe.item("carried"));
    switch (shape) {
      case 0 -> chain(levels);
      case 1 -> even(levels, item);
      case 2 -> count(levels, item);
      case 3 -> nested(levels, item, Lazy.invoke(Probe.item("claimed")));
      default -> lambda(levels);
    }
    return deepest;
  }

  public static void main(String[] args) {
    for (int shape = 0; shape < 5; shape++) {
      Probe.observe(depthOf(shape, 20) - depthOf(shape, 10));
    }
    Probe.pending("carried");
  }
}
