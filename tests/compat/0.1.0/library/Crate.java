import java.util.function.UnaryOperator;

/** A container outside the input, which a pspec models. */
public final class Crate {
  private Object content;

  public void pack(Object value) {
    content = value;
  }

  public Object unpack() {
    return content;
  }

  public static void replace(Crate crate, UnaryOperator<Object> operator) {
    crate.content = operator.apply(crate.content);
  }

  @Override
  public String toString() {
    return "crate of " + content;
  }
}
