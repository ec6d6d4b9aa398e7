import dev.proxyc.Asynchronous;
import dev.proxyc.Lazy;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import probe.Item;
import probe.Probe;

/** A method is asynchronous through a method reference, and through a method that it overrides. */
public class AsynchronousIndirectly {
  interface Fetcher {
    Item fetch(CyclicBarrier barrier, long padding, String name);

    default Thread thread() {
      return Thread.currentThread();
    }
  }

  static class Remote implements Fetcher {
    @Asynchronous
    @Override
    public Item fetch(CyclicBarrier barrier, long padding, String name) {
      return Probe.meet(barrier, name + padding);
    }

    @Asynchronous
    @Override
    public Thread thread() {
      return Thread.currentThread();
    }
  }

  static class Local implements Fetcher {
    @Override
    public Item fetch(CyclicBarrier barrier, long padding, String name) {
      return Probe.item(name);
    }
  }

  static class Mailer implements Consumer<CyclicBarrier> {
    @Asynchronous
    void send(CyclicBarrier barrier) {
      Probe.meet(barrier, "send");
    }

    @Asynchronous
    static long count(CyclicBarrier barrier) {
      return Probe.meet(barrier, "count").name().length();
    }

    @Asynchronous
    @Override
    public void accept(CyclicBarrier barrier) {
      Probe.meet(barrier, "accept");
    }
  }

  public static void main(String[] args) {
    Mailer mailer = new Mailer();
    CyclicBarrier five = new CyclicBarrier(5);
    List.of(five).forEach(mailer::send);
    List.of(five).forEach(Mailer::count);
    BiConsumer<Mailer, CyclicBarrier> unbound = Mailer::send;
    unbound.accept(mailer, five);
    Consumer<CyclicBarrier> generic = mailer;
    generic.accept(five);
    Probe.meet(five, "main");

    Fetcher remote = new Remote();
    Fetcher local = new Local();
    CyclicBarrier three = new CyclicBarrier(3);
    Item left = remote.fetch(three, 1, "left");
    Item right = remote.fetch(three, 2, "right");
    Probe.meet(three, "here");
    Probe.equal("left1 right2", left + " " + right);
    Probe.equal(Thread.currentThread(), local.thread());
    Probe.equal(Thread.currentThread(), Lazy.invoke(remote.thread()));
  }
}
