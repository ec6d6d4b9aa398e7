import dev.proxyc.Lazy;
import probe.Item;
import probe.Probe;

/** A method that outside code could call does not give away an object of a private class. */
public class HiddenObjects {
  private static class Hidden {
    private Item item;

    Item item() {
      return item;
    }
  }

  static String use(Hidden hidden) {
    return hidden.item().name();
  }

  public static void main(String[] args) {
    Hidden hidden = new Hidden();
    hidden.item = Lazy.invoke(Probe.item("hidden"));
    Probe.pending("hidden");
    Probe.equal("hidden", use(hidden));
  }
}
