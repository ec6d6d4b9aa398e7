package support;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a program prints, and the fuel that ends its loops and recursions. */
public final class Trace {
  private static final int FUEL = 300;
  private static final int OBJECTS = 60;
  private static final String REFUSES_NULL = "java.*(Deque|Hashtable|ConcurrentHashMap)";
  private static final StringBuffer text = new StringBuffer();
  private static int fuel;
  private static int objects;

  private Trace() {}

  static void reset() {
    text.setLength(0);
    refuel();
  }

  static String text() {
    return text.toString();
  }

  static void print(String line) {
    text.append(line).append('\n');
  }

  static void died(Throwable cause) {
    StringWriter stack = new StringWriter();
    cause.printStackTrace(new PrintWriter(stack));
    text.append("died: ").append(stack);
  }

  public static void refuel() {
    fuel = FUEL;
    objects = OBJECTS;
  }

  /** Bounds the objects that show their own fields, which may form cycles. */
  public static boolean mayDescend() {
    return --objects >= 0;
  }

  public static void tick() {
    if (--fuel < 0) {
      throw new IllegalStateException("out of fuel");
    }
  }

  /** Prints the value and all that it holds, after the line of the program that shows it. */
  public static void show(int line, Object value) {
    text.append(line).append(": ").append(Picture.of(value)).append('\n');
  }

  /** Prints where the program threw, but not the message, which may name a class loader. */
  public static void caught(int line, Exception failure) {
    text.append(line).append(": caught ").append(failure.getClass().getName());
    Arrays.stream(failure.getStackTrace())
        .filter(Trace::isOfProgram)
        .findFirst()
        .ifPresent(
            frame -> text.append(" from " + frame.getFileName() + ":" + frame.getLineNumber()));
    text.append(isRefusedNull(failure) ? " (refused null)\n" : "\n");
  }

  static boolean isOfProgram(StackTraceElement frame) {
    return frame.getClassName().matches("[fps]\\d+\\..*");
  }

  private static boolean isRefusedNull(Throwable failure) {
    if (failure instanceof NullPointerException) {
      return Arrays.stream(failure.getStackTrace())
          .limit(2)
          .takeWhile(frame -> !isOfProgram(frame))
          .anyMatch(frame -> frame.getClassName().matches(REFUSES_NULL));
    }
    return failure.getCause() != null && isRefusedNull(failure.getCause());
  }
}
