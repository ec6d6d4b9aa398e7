import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Calls with one target, in every awkward place. It prints the same before and after binding. */
public final class Shapes {
  static Cell shared = new Cell();
  static Cell absent;

  interface Source {
    long wide(double a, int b, long c, String d);
  }

  static class Cell implements Source {
    int count;
    long total = 7;
    Cell next;
    private String secret = "secret";

    int count() {
      return count;
    }

    void count(int value) {
      count = value;
    }

    void total(double ignored, long value) {
      total = value;
    }

    final long total() {
      return total;
    }

    String secret() {
      return secret;
    }

    Object self() {
      return this;
    }

    double second(long first, double second) {
      return second;
    }

    String name() {
      return "cell";
    }

    boolean yes() {
      return true;
    }

    char letter() {
      return 'x';
    }

    void nothing(Object ignored) {}

    synchronized boolean locked() {
      return Thread.holdsLock(this);
    }

    int fail(int code) {
      throw new IllegalStateException("code " + code);
    }

    int depth(int left) {
      return left == 0 ? new Throwable().getStackTrace().length : depth(left - 1);
    }

    Runnable listener() {
      return () -> {};
    }

    @Override
    public long wide(double a, int b, long c, String d) {
      return (long) a + b + c + d.length();
    }
  }

  static class Parent {
    String greet() {
      return getClass().getSimpleName().toUpperCase();
    }

    Object self() {
      return this;
    }
  }

  static class Left extends Parent {}

  static class Right extends Parent {}

  static class Child extends Parent {
    @Override
    String greet() {
      return "child of " + super.greet();
    }
  }

  static class Holder {
    final int value;

    Holder(int value) {
      this.value = value;
    }

    Holder(Cell cell) {
      this(cell.count() + cell.depth(0));
    }
  }

  private Shapes() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    if (args.length > 0) {
      shared = (Cell) Class.forName(args[0]).getDeclaredConstructor().newInstance();
    }
    List<Object> seen = new ArrayList<>();
    trivial(shared, seen);
    awkward(shared, seen);
    failing(shared, seen);
    for (Parent each : new Parent[] {new Left(), new Right()}) {
      seen.add(each.greet());
      seen.add(each.self() == each);
    }
    seen.add(new Child().greet());
    seen.forEach(System.out::println);
  }

  static void trivial(Cell cell, List<Object> seen) {
    cell.count(3);
    cell.total(0.5, 1L << 40);
    cell.nothing(null);
    seen.addAll(List.of(cell.count(), cell.total(), cell.secret(), cell.self() == cell));
    seen.addAll(List.of(cell.second(1, 2.5), cell.name(), cell.yes(), cell.letter()));
  }

  static void awkward(Cell cell, List<Object> seen) {
    Source source = cell;
    seen.add(1L + 2.0 * source.wide(1.5, cell.count(), cell.total(), cell.name()));
    seen.add(new Holder(cell.yes() ? cell.count() : cell.depth(1)).value);
    seen.add(new Holder(cell).value);
    seen.add(cell.depth(3));
    seen.add(cell.locked());
    seen.add(cell.listener() == Cell.class.cast(cell).listener());
    synchronized (cell) {
      for (long i = 0; i < cell.count(); i++) {
        switch (cell.count()) {
          case 3 -> seen.add(cell.name());
          default -> seen.add(i);
        }
      }
    }
  }

  static void failing(Cell cell, List<Object> seen) {
    if (cell.count() < 0) {
      absent = cell;
    }
    List<Supplier<Object>> attempts =
        List.of(
            () -> cell.fail(1), () -> absent.count(), () -> absent.total(), () -> absent.fail(2));
    for (Supplier<Object> attempt : attempts) {
      try {
        attempt.get();
      } catch (RuntimeException e) {
        StackTraceElement[] trace = e.getStackTrace();
        seen.add(e + " at " + trace[0].getLineNumber() + ", " + trace[1].getLineNumber());
      }
    }
    try {
      try {
        cell.fail(3);
      } catch (IllegalArgumentException wrong) {
        seen.add("wrong handler");
      } finally {
        seen.add("finally");
      }
    } catch (IllegalStateException e) {
      seen.add(e.getMessage());
    }
  }
}
