import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;
import probe.Probe;

/** The box that a compiler puts around a primitive proxy is no real use of it. */
public class BoxedOnTheWay {
  static int length(String name) {
    Probe.mark(name);
    return name.length();
  }

  static int start(String name) {
    return Lazy.invoke(length(name));
  }

  public static void main(String[] args) {
    List<Integer> lengths = new ArrayList<>();
    int local = Lazy.invoke(length("local"));
    lengths.add(Lazy.invoke(length("direct")));
    lengths.add(local);
    lengths.add(start("returned"));
    Probe.pending("direct", "local", "returned");
    Probe.equal(List.of(6, 5, 8), lengths);

    char letter = Lazy.invoke("x".charAt(0));
    boolean[] flags = {Lazy.invoke("x".isEmpty()), true};
    int code = letter;
    List<Object> boxes = new ArrayList<>();
    boxes.add(letter);
    boxes.add(code);
    boxes.add(flags[0]);
    boxes.add(flags[1]);
    Probe.equal(List.of('x', 120, false, true), boxes);
  }
}
