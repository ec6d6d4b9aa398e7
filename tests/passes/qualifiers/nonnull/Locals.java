import java.util.Objects;

final class Locals {
  int count;

  private Locals() {}

  static String maybe(boolean isPresent) {
    return isPresent ? "text" : null;
  }

  static int checkedOnce(boolean isPresent) {
    String text = maybe(isPresent);
    String alias = text;
    int sum = text.length(); // null
    sum += text.length();
    for (int i = 0; i < 2; i++) {
      sum += alias.length();
    }
    return sum;
  }

  static int oncePerPath(boolean isPresent, boolean early) {
    String text = maybe(isPresent);
    if (early) {
      text.length(); // null
    }
    return text.length(); // null
  }

  static int onBothPaths(boolean isPresent, boolean left) {
    String text = maybe(isPresent);
    if (left) {
      text.length(); // null
    } else {
      text.trim(); // null
    }
    return text.length();
  }

  static int assignedAgain(boolean isPresent) {
    String text = maybe(true);
    text.length(); // null
    text = maybe(isPresent);
    return text.length(); // null
  }

  static int inHandler(boolean isPresent) {
    String text = maybe(isPresent);
    try {
      return text.length(); // null
    } catch (NullPointerException failure) {
      return text.hashCode(); // null
    }
  }

  static int guarded(boolean isPresent) {
    String text = maybe(isPresent);
    int sum = text != null ? text.length() : 0;
    sum += null == text ? 0 : text.length();
    sum += Objects.isNull(text) ? 0 : text.length();
    sum += (text != null ? text : "").length();
    Object object = text;
    sum += object instanceof String ? ((String) object).length() : 0;
    if (text == null || text.isEmpty()) {
      text = "default";
    }
    return sum + text.length();
  }

  static int required() {
    String text = maybe(true);
    Objects.requireNonNull(text);
    return text.length() + Objects.requireNonNull(maybe(true)).length();
  }

  static void otherUses(int which) {
    Locals locals = which == 0 ? null : new Locals();
    int[] numbers = which == 1 ? null : new int[1];
    Object lock = which == 2 ? null : new Object();
    RuntimeException failure = which == 3 ? null : new IllegalStateException();
    locals.count++; // null
    numbers[0] += numbers.length; // null
    synchronized (lock) { // null
      locals.count++;
    }
    throw failure; // null
  }

  static <T> T same(T value) {
    return value;
  }

  static int neverNull(String parameter) {
    same(null);
    return same("a").length() + parameter.trim().length() + new int[2].length;
  }

  public static void main(String[] args) {
    checkedOnce(true);
    Nulls.stopped(() -> checkedOnce(false));
    Nulls.stopped(() -> oncePerPath(false, false));
    Nulls.stopped(() -> onBothPaths(false, false));
    Nulls.stopped(() -> assignedAgain(false));
    Nulls.stopped(() -> inHandler(false));
    guarded(false);
    guarded(true);
    required();
    for (int which = 0; which < 4; which++) {
      int chosen = which;
      Nulls.stopped(() -> otherUses(chosen));
    }
    neverNull("b");
  }
}
