import dev.proxyc.Tainted;
import dev.proxyc.Untainted;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

final class Holders {
  @Tainted static String environment = String.valueOf(99);
  @Untainted static String template;

  private final StringBuilder log = new StringBuilder();
  private String dirty;
  private String clean;

  void remember() {
    dirty = Expect.input();
    clean = "a";
    log.append(dirty);
  }

  void useFields() {
    Expect.sink(clean);
    Expect.sink(dirty); // tainted
  }

  void useLog() {
    Expect.sink(log.toString()); // tainted
  }

  static void annotatedFields() {
    template = "a";
    template = environment; // tainted
  }

  static void lists(int index) {
    List<String> mixed = new ArrayList<>();
    List<String> other = new ArrayList<>();
    List<String> either = index < 0 ? other : mixed;
    mixed.add("a");
    mixed.add(Expect.input());
    other.add("b");
    Expect.sink(other.get(0));
    Expect.sink(either.get(index)); // tainted
  }

  static void nested() {
    Map<String, List<String>> byKey = new HashMap<>();
    byKey.computeIfAbsent("k", key -> new ArrayList<>()).add(Expect.input());
    for (String each : byKey.get("k")) {
      Expect.sink(each); // tainted
    }
  }

  static void wholeArray() throws Exception {
    new ProcessBuilder("echo", Expect.input()); // tainted
  }

  static void streams() {
    List<String> all = List.of(Expect.input());
    all.stream().map(Expect::escape).forEach(text -> Expect.sink(text));
    all.stream().map(text -> text + "!").forEach(text -> Expect.sink(text)); // tainted
  }

  static void anonymousClass() {
    Optional.of(Expect.input())
        .ifPresent(
            new Consumer<String>() {
              @Override
              public void accept(String text) {
                Expect.sink(text); // tainted
              }
            });
  }

  static void combinators() {
    Function<String, String> trimmed = text -> text.trim();
    Optional<String> text = Optional.of(Expect.input()).map(Function.identity());
    Expect.sink(trimmed.andThen(each -> each + "!").apply(text.get())); // tainted
  }

  @Tainted
  static List<String> supplied(List<String> list) {
    return list;
  }

  static void marksTouchNothingShared(boolean isDirty) {
    List<String> lazy =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            throw new AssertionError("it was read");
          }

          @Override
          public int size() {
            throw new AssertionError("it was measured");
          }
        };
    List<String> either = supplied(isDirty ? Collections.unmodifiableList(lazy) : List.of());
    Expect.sink(isDirty ? either : List.of()); // tainted
  }

  static void otherThread() {
    Expect.sink(CompletableFuture.supplyAsync(() -> Expect.input()).join()); // tainted
  }

  public static void main(String[] args) throws Exception {
    Holders holders = new Holders();
    holders.remember();
    Expect.stopped(holders::useFields);
    Expect.stopped(holders::useLog);
    Expect.stopped(Holders::annotatedFields);
    lists(0);
    Expect.stopped(() -> lists(1));
    Expect.stopped(Holders::nested);
    Expect.stopped(Holders::wholeArray);
    Expect.stopped(Holders::streams);
    Expect.stopped(Holders::anonymousClass);
    Expect.stopped(Holders::combinators);
    marksTouchNothingShared(false);
    Expect.stopped(() -> marksTouchNothingShared(true));
    Expect.stopped(Holders::otherThread);
  }
}
