import dev.proxyc.Tainted;
import dev.proxyc.Untainted;
import java.io.FileReader;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

final class Calls {
  interface Store {
    void save(String text);
  }

  static final class Careless implements Store {
    @Override
    public void save(String text) {
      Expect.sink(text); // tainted
    }
  }

  static final class Careful implements Store {
    @Override
    public void save(String text) {
      Expect.sink(Expect.escape(text));
    }
  }

  /** Callers know it only as a Supplier. */
  static final class Form implements Supplier<String> {
    @Tainted
    @Override
    public String get() {
      return String.valueOf(1234);
    }
  }

  interface Opener {
    Object open(String name) throws Exception;
  }

  record Order(String note) {}

  private Calls() {}

  static String quote(String text) {
    return new StringBuilder("<").append(text).append('>').toString();
  }

  static String repeat(String text, int times) {
    return times == 0 ? text : repeat(quote(text), times - 1);
  }

  static void oneHelperTwoCallers() {
    String clean = repeat("a", 2);
    String dirty = repeat(Expect.input(), 2);
    Expect.sink(clean);
    Expect.sink(dirty); // tainted
  }

  static void save(Store store) {
    store.save(Expect.input());
  }

  static void handle(int id, @Tainted String name, String role) {
    Expect.sink(role);
    Expect.sink(name + id); // tainted
  }

  static void submit(@Tainted Order order) {
    Expect.sink(order.note()); // tainted
  }

  @Untainted
  static String promise() {
    return Expect.input(); // tainted
  }

  static void functions() {
    Function<String, String> safe = text -> Expect.escape(text);
    Function<String, String> unsafe = String::trim;
    Expect.sink(safe.apply(Expect.input()));
    Expect.sink(unsafe.apply(Expect.input())); // tainted
  }

  static void sinkByReference() {
    Consumer<String> sink = Expect::sink; // tainted
    sink.accept(Expect.input());
  }

  static void sourceByReference() {
    Supplier<String> source = Expect::input;
    Expect.sink(source.get()); // tainted
  }

  static void constructorByReference() throws Exception {
    Opener opener = FileReader::new; // tainted
    opener.open(Expect.input());
  }

  static void captured() {
    String text = Expect.input();
    Runnable later = () -> Expect.sink(text); // tainted
    later.run();
  }

  static void sourceInOverride() {
    Supplier<String> form = new Form();
    Expect.sink(form.get()); // tainted
  }

  public static void main(String[] args) throws Exception {
    Expect.stopped(Calls::oneHelperTwoCallers);
    save(new Careful());
    Expect.stopped(() -> save(new Careless()));
    Expect.stopped(() -> handle(1, "name", "role"));
    Expect.stopped(() -> submit(new Order(String.valueOf(args.length))));
    Expect.stopped(Calls::promise);
    Expect.stopped(Calls::functions);
    Expect.stopped(Calls::sinkByReference);
    Expect.stopped(Calls::sourceByReference);
    Expect.stopped(Calls::constructorByReference);
    Expect.stopped(Calls::captured);
    Expect.stopped(Calls::sourceInOverride);
  }
}
