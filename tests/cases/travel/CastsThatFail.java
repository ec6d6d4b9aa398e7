import dev.proxyc.Lazy;
import probe.Item;
import probe.Probe;

/**
 * A cast or an array store that must fail still does, after a proxy has passed a generic helper.
 */
public class CastsThatFail {
  static <T> T same(T value) {
    return value;
  }

  static <T> void setFirst(T[] array, T value) {
    array[0] = value;
  }

  static void expect(Class<?> failure, Runnable action) {
    try {
      action.run();
      Probe.equal(failure, "no exception");
    } catch (RuntimeException e) {
      Probe.equal(failure, e.getClass());
    }
  }

  public static void main(String[] args) {
    Item fits = same(Lazy.invoke(Probe.item("fits")));
    String[] texts = new String[1];
    setFirst(texts, Lazy.invoke(Probe.value("text", "t")));
    Object item = same(Lazy.invoke(Probe.item("misfit")));
    Object letter = same(Lazy.invoke("x".charAt(0)));
    Object[] objects = texts;

    expect(ClassCastException.class, () -> same((String) item));
    expect(ClassCastException.class, () -> same((Integer) letter));
    expect(ArrayStoreException.class, () -> setFirst(objects, item));
    Probe.pending("fits");
    Probe.equal("fits t misfit", fits + " " + texts[0] + " " + item);
  }
}
