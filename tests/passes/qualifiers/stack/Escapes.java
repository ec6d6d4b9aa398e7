import java.util.ArrayList;
import java.util.List;

final class Escapes {
  private static final class Point {
    int x;

    Point(int x) {
      this.x = x;
    }

    Point moved() {
      x++;
      return this;
    }
  }

  static Object last;

  private Escapes() {}

  private static int distance(Point from, Point to) {
    return to.x - from.x;
  }

  static int staysLocal() {
    Point from = new Point(1); // stack-unreached
    Point to = new Point(2).moved(); // stack-unreached
    int[] sums = new int[2]; // stack-unreached
    sums[0] = from == null ? 0 : distance(from, to);
    return sums[0];
  }

  static String builder() {
    StringBuilder text = new StringBuilder(); // stack-unreached
    return text.append("a").append(1).toString();
  }

  static Point returned() {
    Point point = new Point(1);
    return point.moved(); // stack
  }

  static void copiedOnce() {
    Point point = new Point(1);
    last = point; // stack
    last = point;
    returned().moved();
  }

  private static void keep(Object value) {
    last = value; // stack
  }

  static void escapesInCallee() {
    keep(new Point(1));
  }

  static int inContainer() {
    List<Point> points = new ArrayList<>(); // stack-unreached
    points.add(new Point(1)); // stack
    return points.size();
  }

  static boolean identity(Object other) {
    Object compared = new Object();
    Object locked = new Object();
    Object hashed = new Object();
    synchronized (locked) { // stack
      hashed.hashCode(); // stack
    }
    return compared == other; // stack
  }

  private static final class Locked {
    synchronized void run() {} // stack
  }

  private static final class Finalized {
    @Override
    @SuppressWarnings({"deprecation", "removal"})
    protected void finalize() {}
  }

  static void lessPlainWays() {
    new Locked().run();
    new Finalized(); // stack
    String.valueOf(new Point(1)); // stack
    int[][] grid = new int[2][2];
    last = grid[0]; // stack
  }

  static Runnable captured() {
    Point point = new Point(1);
    return () -> point.x++; // stack
  }

  public static void main(String[] args) {
    staysLocal();
    copiedOnce();
  }
}
