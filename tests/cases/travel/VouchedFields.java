import dev.proxyc.Lazy;
import dev.proxyc.MayBeProxy;
import java.util.ArrayList;
import java.util.List;
import probe.Item;
import probe.Probe;

/** A field marked with MayBeProxy holds a proxy although outside code sees its object. */
public class VouchedFields {
  public static class Page {
    @MayBeProxy private Item header;
    @MayBeProxy private long size;
    @MayBeProxy private final List<Item> rows = new ArrayList<>();

    public void load(String name) {
      header = Lazy.invoke(Probe.item(name));
      size = Lazy.invoke(Probe.value(name + " size", 5L));
      rows.add(Lazy.invoke(Probe.item(name + " row")));
    }

    public Item getHeader() {
      return header;
    }

    public long getSize() {
      return size;
    }

    public List<Item> getRows() {
      return rows;
    }

    @Override
    public String toString() {
      return header + " " + size++ + " " + rows;
    }
  }

  public static void main(String[] args) throws Exception {
    Page page = new Page();
    Probe.equal("null 0 []", String.valueOf(page));
    page.load("p");
    Item header = page.getHeader();
    long size = page.getSize();
    Probe.pending("p", "p size");
    Probe.equal("p 5 [p row]", String.valueOf(page));
    Probe.equal("p5", header.name() + size);
    page.load("q");
    Probe.equal(new Item("q"), Page.class.getMethod("getHeader").invoke(page));
    Probe.equal(
        List.of(new Item("p row"), new Item("q row")),
        Page.class.getMethod("getRows").invoke(page));
  }
}
