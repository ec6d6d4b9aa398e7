import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;
import probe.Item;
import probe.Probe;

/** Private classes build linked structures of proxies, through chained constructors. */
public class LinkedStructures {
  private static class Node {
    private final Item item;
    private final Node next;

    Node(Item item) {
      this(item, null);
    }

    Node(Item item, Node next) {
      this.item = item;
      this.next = next;
    }

    Item item() {
      return item;
    }
  }

  private static final class Weighted extends Node {
    private final long weight;

    Weighted(long weight, Item item, Node next) {
      super(item, next);
      this.weight = weight;
    }
  }

  private static final class Builder {
    private Item head;

    Builder head(Item head) {
      this.head = head;
      return this;
    }

    Node build() {
      return new Node(head);
    }

    private final class View {
      Item head() {
        return head;
      }
    }
  }

  private static final class Job {
    private final String name;
    private final Item result;

    Job(String name) {
      this.name = name;
      result = Lazy.invoke(Probe.item(name));
    }
  }

  private static final class Naturals {
    private final int head;
    private final Naturals tail;

    Naturals(int head) {
      Probe.mark("natural" + head);
      this.head = head;
      tail = head < 9 ? Lazy.invoke(new Naturals(head + 1)) : null;
    }
  }

  public static void main(String[] args) {
    Builder builder = new Builder().head(Lazy.invoke(Probe.item("last")));
    Weighted first =
        new Weighted(
            Lazy.invoke(Probe.value("weight", 3L)),
            Lazy.invoke(Probe.item("first")),
            builder.build());
    Item viewed = builder.new View().head();
    int length = 0;
    for (Node node = first; node != null; node = node.next) {
      length++;
    }
    Probe.pending("first", "last", "weight");
    Probe.equal("2 first 3 last", length + " " + first.item() + " " + first.weight + " " + viewed);

    List<Job> jobs = new ArrayList<>();
    for (String name : List.of("a", "b")) {
      jobs.add(new Job(name));
    }
    for (Job job : jobs) {
      Probe.pending(job.name);
      Probe.equal(job.name, job.result.name());
    }
    Probe.equal(2, new Naturals(0).tail.tail.head);
    Probe.pending("natural3");
  }
}
