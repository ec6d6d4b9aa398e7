/** Stands for the null checks that kotlinc calls. */
public final class Checks {
  private Checks() {}

  public static void notNull(Object value) {
    if (value == null) {
      throw new NullPointerException();
    }
  }
}
