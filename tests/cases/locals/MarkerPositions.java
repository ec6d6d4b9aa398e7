import dev.proxyc.Lazy;
import java.util.List;
import java.util.function.Supplier;
import probe.Item;
import probe.Probe;

/** Markers nest, and stand in field initialisers, conditions and the arguments of constructors. */
public class MarkerPositions {
  static class Label {
    final String text;

    Label(long number, String text) {
      Probe.mark("label " + text);
      this.text = number + text;
    }

    class Part {
      final String whole = text;
    }
  }

  enum Planet {
    EARTH(Lazy.invoke(Probe.item("earth")));
    final String label;

    Planet(Item item) {
      label = item.name();
    }
  }

  interface Constants {
    String NAME = Lazy.invoke(Probe.item("constant")).name();
  }

  final String initial = Lazy.invoke(Probe.item("initial")).name();

  public static void main(String[] args) {
    Item chain = Lazy.invoke(Lazy.invoke(Lazy.invoke(Probe.item("a")).then("b")).then("c"));
    Label label = Lazy.invoke(new Label(args.length > 0 ? 1 : 2, Lazy.invoke(chain.name())));
    Label nested =
        Lazy.invoke(
            new Label(3, Lazy.invoke(new Label(4, args.length > 0 ? "x" : "y").text.trim())));
    Item captured = Lazy.invoke(Probe.item("captured"));
    Supplier<String> anonymous =
        Lazy.invoke(
            new Supplier<String>() {
              @Override
              public String get() {
                return captured.name();
              }
            });
    Probe.pending("a", "ab", "abc", "label abc", "label 4y", "captured");
    Label.Part part = Lazy.invoke(label.new Part());
    Probe.equal("2abc 34y captured", part.whole + " " + nested.text + " " + anonymous.get());

    Probe.equal(
        "earth constant initial",
        Planet.EARTH.label + " " + Constants.NAME + " " + new MarkerPositions().initial);
    int rounds = 0;
    while (Lazy.invoke(Probe.value("round" + rounds, rounds < 2))) {
      rounds++;
    }
    Probe.equal(2, rounds);
    for (String name : Lazy.invoke(List.of("only"))) {
      Probe.equal("only", name);
    }
    Lazy.invoke(Probe.item("dropped"));
    Probe.pending("dropped");
  }
}
