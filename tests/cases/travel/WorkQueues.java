import dev.proxyc.Lazy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedList;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Stack;
import probe.Item;
import probe.Probe;

/** Deques, stacks and linked lists hold proxies; a queue that compares its elements does not. */
public class WorkQueues {
  static String drain(Queue<Item> queue) {
    StringBuilder text = new StringBuilder();
    while (!queue.isEmpty()) {
      text.append(queue.remove().name());
    }
    return text.toString();
  }

  public static void main(String[] args) {
    Deque<Item> window = new ArrayDeque<>();
    StringBuilder seen = new StringBuilder();
    for (int i = 0; i < 4; i++) {
      window.addLast(Lazy.invoke(Probe.item("w" + i)));
      if (window.size() > 2) {
        seen.append(window.removeFirst().name());
      }
      Probe.pending("w" + i);
    }
    Probe.pending("w2", "w3");
    Probe.equal("w0w1w2w3", seen + drain(window));

    Deque<Item> walked = new ArrayDeque<>();
    walked.push(Lazy.invoke(Probe.item("a")));
    walked.push(Lazy.invoke(Probe.item("b")));
    Probe.pending("a", "b");
    for (Item item : walked) {
      Probe.equal(true, walked.contains(item));
    }
    Probe.equal("[b, a]", walked.toString());

    Stack<Item> stack = new Stack<>();
    stack.push(Lazy.invoke(Probe.item("bottom")));
    stack.push(Lazy.invoke(Probe.item("top")));
    Probe.equal("top", stack.pop().name());
    Probe.pending("bottom");
    Probe.equal(1, stack.search(new Item("bottom")));

    Queue<Item> linked = new LinkedList<>();
    linked.offer(Lazy.invoke(Probe.value("null", (Item) null)));
    linked.offer(Lazy.invoke(Probe.item("second")));
    Probe.equal(true, linked.poll() == null);
    Probe.pending("second");

    Queue<Item> sorted = new PriorityQueue<>();
    sorted.add(Lazy.invoke(Probe.item("z")));
    sorted.add(Lazy.invoke(Probe.item("y")));
    Probe.equal("yz", drain(sorted));
  }
}
