import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import probe.Item;
import probe.Probe;

/** A variable that was claimed on every path needs no claim after the paths join. */
// claims: 4
public class ClaimsPerPath {
  public static void main(String[] args) {
    Item item = Lazy.invoke(Probe.item("item"));
    Probe.pending("item");
    if (args.length == 0) {
      item.weight = 1;
    } else {
      Probe.equal("item", item.name());
    }
    for (int i = 0; i < 3; i++) {
      item.weight += item.name().length();
    }
    Probe.equal(13, item.weight);

    int number = Lazy.invoke(Probe.value("number", 3));
    Probe.equal(27, number * number * number);

    Item forced = Lazy.invoke(Probe.item("forced"));
    Proxies.claim(forced);
    Probe.ranOnce("forced");
    Probe.equal("forced", forced.name());
  }
}
