import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/** Each array has an unread call that leads back to it, and is garbage all the same. */
public class Garbage {
  private static final class Node {
    private final Node parent;
    private final Node[] started = new Node[1];
    private final Node[] suspended = new Node[1];
    private final long[] weights = new long[1];
    private final Node[][] rows = new Node[1][1];
    private final List<Node> listed = new ArrayList<>();
    private Object marker;

    private Node(Node parent) {
      this.parent = parent;
    }

    private Node child() {
      return new Node(this);
    }

    private long weight() {
      return parent == null ? 1 : 2;
    }

    private void grow(int shape) {
      switch (shape) {
        case 0 -> started[0] = Async.invoke(child());
        case 1 -> suspended[0] = Lazy.invoke(child());
        case 2 -> weights[0] = Lazy.invoke(weight());
        case 3 -> rows[0][0] = Lazy.invoke(child());
        default -> listed.add(Lazy.invoke(child()));
      }
    }
  }

  private static int ask(IntSupplier supplier) {
    return supplier.getAsInt();
  }

  private static void put(int[] array, int value) {
    array[0] = value;
  }

  private static Reference<Object> inField(int shape) {
    Object marker = new Object();
    Node node = new Node(null);
    node.marker = marker;
    node.grow(shape);
    return new WeakReference<>(marker);
  }

  private static Reference<Object> inLambda() {
    Object marker = new Object();
    int[] array = new int[2];
    IntSupplier reader = () -> array[1] + marker.hashCode();
    array[0] = Lazy.invoke(ask(reader));
    return new WeakReference<>(marker);
  }

  private static int corner(int[][] grid, Object marker) {
    return grid[0][0] + marker.hashCode();
  }

  private static Reference<Object> inRow() {
    Object marker = new Object();
    int[][] grid = new int[2][2];
    grid[1][1] = Lazy.invoke(corner(grid, marker));
    return new WeakReference<>(marker);
  }

  private static int second(int[] array, Object marker) {
    return array[1] + marker.hashCode();
  }

  private static Reference<Object> asOperand() {
    Object marker = new Object();
    int[] array = new int[2];
    put(array, Lazy.invoke(second(array, marker)));
    return new WeakReference<>(marker);
  }

  private static Reference<Object> inLocal() {
    Object marker = new Object();
    String[] array = new String[1];
    array[0] = Lazy.invoke(marker.toString());
    return new WeakReference<>(marker);
  }

  private static void report(String name, Reference<Object> marker) throws InterruptedException {
    for (int attempt = 0; attempt < 100 && marker.get() != null; attempt++) {
      System.gc();
      Thread.sleep(attempt);
    }
    System.out.println(name + (marker.get() == null ? " collected" : " kept"));
  }

  public static void main(String[] args) throws InterruptedException {
    for (int shape = 0; shape < 5; shape++) {
      report("field " + shape, inField(shape));
    }
    report("lambda", inLambda());
    report("row", inRow());
    report("operand", asOperand());
    report("local", inLocal());
  }
}
