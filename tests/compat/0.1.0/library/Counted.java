/** A user's wrapper, which tells of each claim. */
public final class Counted {
  private final Object value;

  private Counted(Object value) {
    this.value = value;
  }

  public static Counted wrap(Object value) {
    return new Counted(value);
  }

  public Object open() {
    System.out.println("opened " + value);
    return value;
  }
}
