import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Annotations as libraries declare them, and the way in which a check fails. */
final class Nulls {
  @Target(ElementType.TYPE_USE)
  @interface Nullable {}

  @interface NonNull {}

  private Nulls() {}

  static void stopped(Runnable action) {
    try {
      action.run();
    } catch (NullPointerException failure) {
      if (String.valueOf(failure.getMessage()).startsWith("null has reached ")) {
        return;
      }
      throw failure;
    }
    throw new AssertionError("null got through");
  }
}
