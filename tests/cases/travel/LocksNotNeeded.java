import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import probe.Item;
import probe.Probe;

/** A proxy stays one under a lock that its call cannot need, or that stood around the call. */
public class LocksNotNeeded {
  private static final class Shelf {
    private final Object left = new Object();
    private final Object right = new Object();
    private final ReentrantLock lock = new ReentrantLock();
    private final List<Item> items = new ArrayList<>();

    Item fromRight(String name) {
      synchronized (right) {
        return Probe.item(name);
      }
    }

    synchronized Item own(String name) {
      return Probe.item(name);
    }

    synchronized String name(Item item, String pending) {
      Probe.pending(pending);
      return item.name();
    }

    synchronized void keep(Item item) {
      items.add(item);
    }

    void otherLock() {
      Item item = Lazy.invoke(fromRight("right"));
      synchronized (left) {
        lock.lock();
        Probe.pending("right");
        Probe.equal("right", item.name());
        lock.unlock();
      }
    }

    synchronized void madeInside() {
      List<Item> made = new ArrayList<>();
      made.add(Lazy.invoke(own("inside")));
      Probe.pending("inside");
      Probe.equal("inside", made.get(0).name());
    }
  }

  public static void main(String[] args) {
    Shelf shelf = new Shelf();
    Probe.equal("free", shelf.name(Lazy.invoke(Probe.item("free")), "free"));
    shelf.otherLock();
    shelf.madeInside();
    shelf.keep(Lazy.invoke(shelf.own("kept")));
    Probe.pending("kept");
    Probe.equal("kept", shelf.items.get(0).name());
  }
}
