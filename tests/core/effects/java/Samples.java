import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Each method is a case of effects_test.cpp. */
public class Samples {
  static final ThreadLocal<String> USER = new ThreadLocal<>();
  static int total;

  final List<String> names = new ArrayList<>();
  Samples next;
  int count;

  interface Counter {
    void step(Samples samples);

    void reset();
  }

  static class Up implements Counter {
    @Override
    public void step(Samples samples) {
      samples.count = 1;
    }

    @Override
    public void reset() {}
  }

  record Box(List<String> items) {}

  List<String> getNames() {
    return names;
  }

  void writesThroughAGetter() {
    next.getNames().add("a");
  }

  static int staysInside(int size) {
    List<Integer> numbers = new ArrayList<>();
    numbers.add(size);
    return numbers.size();
  }

  static void clearsThroughAWrapper(List<String> items) {
    new Box(items).items().clear();
  }

  static void clearsACopy(List<String> items) {
    new ArrayList<>(items).clear();
  }

  static void writesEither(Samples left, Samples right, boolean isLeft) {
    (isLeft ? left : right).count = 0;
  }

  static void writesElements(List<Samples> all) {
    all.forEach(each -> each.count = 0);
  }

  static void callsItsParameter(Consumer<String> action) {
    action.accept("a");
  }

  static void passesALambda(List<String> items) {
    callsItsParameter(items::add);
  }

  static void dispatches(Counter counter, Samples samples) {
    counter.step(samples);
  }

  static synchronized void locks() {
    total = 0;
  }

  static String readsContext() {
    return USER.get();
  }

  static void closes(Reader reader) throws IOException {
    reader.close();
  }

  static void throwsOne(String text) {
    try {
      Integer.parseInt(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalStateException(e);
    }
  }

  static void sleeps() throws InterruptedException {
    Thread.sleep(1);
  }

  void recurses() {
    count = 0;
    next.recurses();
  }
}
