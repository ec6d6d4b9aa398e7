import dev.proxyc.Lazy;
import probe.Item;
import probe.Probe;

/** Reflection that names one member leaves the class's other fields free to hold proxies. */
public class NamedByReflection {
  private static Item unnamed;
  private static Item named;

  public static Item open() {
    return Lazy.invoke(Probe.item("opened"));
  }

  public static void main(String[] args) throws Exception {
    unnamed = Lazy.invoke(Probe.item("first"));
    named = Lazy.invoke(Probe.item("second"));
    Probe.equal(new Item("opened"), NamedByReflection.class.getMethod("open").invoke(null));
    Probe.equal(new Item("second"), NamedByReflection.class.getDeclaredField("named").get(null));
    Probe.pending("first");
    Probe.equal("first", unnamed.name());
  }
}
