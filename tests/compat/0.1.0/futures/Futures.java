import dev.proxyc.Async;
import dev.proxyc.Asynchronous;
import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;

/** Futures and suspensions in locals, twins, guarded calls, fields and captures. */
public final class Futures {
  private static final Executor IN_PLACE = Runnable::run;
  private static final String INITIAL = Async.invoke(make("in an initialiser"));

  interface Relay {
    Object pass(Object value);
  }

  private static final class Same implements Relay {
    @Override
    public Object pass(Object value) {
      return value;
    }
  }

  private static final class Cell {
    private long number;
    private String text;
  }

  private Futures() {}

  public static void main(String[] args) throws Exception {
    System.out.println(INITIAL);
    futures();
    failures();
    primitives();
    guards(new Same());
    guards(value -> value);
    casts();
    fieldsAndCaptures();
    nullChecks();
    control();
  }

  private static void futures() throws InterruptedException {
    CountDownLatch callerWentOn = new CountDownLatch(1);
    String overlapped = Async.invoke(after(callerWentOn, "overlapped"));
    callerWentOn.countDown();
    System.out.println(overlapped);

    Queue<Runnable> queued = new ArrayDeque<>();
    String held = Async.invoke(queued::add, make("held"));
    Async.on(queued::add, System.out).println("void, held");
    System.out.println(queued.size() + " queued");
    queued.forEach(Runnable::run);
    System.out.println(held);

    SynchronousQueue<String> channel = new SynchronousQueue<>();
    send(channel);
    System.out.println(channel.take());

    CompletableFuture<String> stage = new CompletableFuture<>();
    String adopted = Proxies.fromFuture(stage);
    stage.complete("adopted");
    System.out.println(adopted);

    StringBuilder built = Lazy.invoke(new StringBuilder(Lazy.invoke(make("chained"))));
    System.out.println("suspended");
    System.out.println(built);
  }

  private static void failures() throws IOException {
    String handled = Async.invoke(IN_PLACE, failure -> "handled " + failure.getMessage(), fail());
    System.out.println(handled);
    try {
      String failed = Lazy.invoke(fail());
      System.out.println("not failed yet");
      System.out.println(failed);
    } catch (IOException failure) {
      System.out.println("caught " + failure.getMessage());
    }
  }

  private static void primitives() {
    boolean flag = Lazy.invoke(make(true));
    byte tiny = Lazy.invoke(make((byte) -1));
    char letter = Lazy.invoke(make('c'));
    short small = Lazy.invoke(make((short) -2));
    int whole = Lazy.invoke(make(3));
    long wide = Lazy.invoke(make(1L << 40));
    float single = Lazy.invoke(make(0.5f));
    double real = Lazy.invoke(make(0.25));
    Object boxedFlag = flag;
    Object boxedLetter = letter;
    int code = letter;
    Object boxedCode = code;
    System.out.println("no primitive is made yet");
    System.out.println(boxedFlag + " " + boxedLetter + " " + boxedCode);
    System.out.println((tiny + small + whole) + " " + (wide + 1) + " " + single * 2 + " " + -real);
  }

  private static void guards(Relay relay) {
    Object passed = relay.pass(Lazy.invoke(make("relayed")));
    System.out.println("passed");
    System.out.println(passed);
  }

  private static void casts() {
    String text = same(Lazy.invoke("text".concat(make("!"))));
    Integer number = same(Lazy.invoke(parse("7")));
    System.out.println("cast");
    System.out.println(number + text);
  }

  private static void fieldsAndCaptures() {
    Cell cell = new Cell();
    System.out.println(cell.number + " " + cell.text);
    cell.number = Lazy.invoke(make(5L));
    cell.text = Lazy.invoke(make("field"));
    String captured = Lazy.invoke(make("capture"));
    Runnable lambda = () -> System.out.println(captured + cell.text + cell.number);
    System.out.println("stored");
    lambda.run();
  }

  private static void nullChecks() {
    String present = Lazy.invoke(make("present"));
    String absent = Lazy.invoke(make((String) null));
    Checks.notNull(present);
    Checks.notNull(absent);
    System.out.println("checked");
    System.out.println(present);
    try {
      System.out.println(absent);
    } catch (NullPointerException late) {
      System.out.println("null at the claim");
    }
  }

  private static void control() throws Exception {
    String waiting = Async.invoke(task -> {}, make("never"));
    System.out.println(Proxies.isReady(waiting) + " " + Proxies.cancel(waiting));
    String done = Async.invoke(IN_PLACE, make("done"));
    System.out.println(Proxies.toFuture(done).get());
    System.out.println(Proxies.claim(done, Duration.ofMinutes(1)));
  }

  @Asynchronous
  private static void send(SynchronousQueue<String> channel) throws InterruptedException {
    channel.put("sent");
  }

  private static String after(CountDownLatch latch, String text) throws InterruptedException {
    latch.await();
    return text;
  }

  private static String fail() throws IOException {
    throw new IOException("failure");
  }

  private static Integer parse(String digits) {
    return make(Integer.valueOf(digits));
  }

  private static <T> T same(T value) {
    return value;
  }

  private static <T> T make(T value) {
    System.out.println("made " + value);
    return value;
  }
}
