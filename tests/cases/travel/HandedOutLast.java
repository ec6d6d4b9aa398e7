import dev.proxyc.Lazy;
import dev.proxyc.MayBeProxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import probe.Item;
import probe.Probe;

/** A list in a field or a lambda holds proxies until the moment that it is handed out. */
public class HandedOutLast {
  public static class Page {
    @MayBeProxy private final List<Item> rows = new ArrayList<>();

    public List<Item> getRows() {
      return rows;
    }
  }

  private static final List<Item> LOG = new ArrayList<>();

  public static void main(String[] args) {
    List<Item> results = new ArrayList<>();
    List.of("x", "y").forEach(name -> results.add(Lazy.invoke(Probe.item(name))));
    Item[] slots = new Item[2];
    IntStream.range(0, 2).forEach(i -> slots[i] = Lazy.invoke(Probe.item("slot" + i)));
    LOG.add(Lazy.invoke(Probe.item("logged")));
    Page page = new Page();
    page.rows.add(Lazy.invoke(Probe.item("row")));
    Probe.pending("x", "y", "slot0", "slot1", "logged", "row");

    Probe.equal(List.of(new Item("x"), new Item("y")), results);
    Probe.equal("[slot0, slot1]", Arrays.toString(slots));
    Probe.equal(List.of(new Item("logged")), LOG);
    Probe.equal(List.of(new Item("row")), page.getRows());
  }
}
