import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Finds and uses ten services of another JVM. The argument is the link's delay in milliseconds. */
public final class Main {
  private static final String TEXT = "  To be, or   not to be ";

  private Main() {}

  public static void main(String[] args) throws Exception {
    long delayMillis = args.length > 0 ? Long.parseLong(args[0]) : 80;
    ExecutorService executor = Executors.newCachedThreadPool();
    try (ProviderProcess provider = new ProviderProcess();
        Loopback loopback = new Loopback()) {
      Peer neighbour = new DistantPeer(provider.lookUp(), delayMillis);
      LocalPeer self = loopback.export(new LocalPeer(List.of(neighbour)));

      long start = System.nanoTime();
      String result = new ServiceFinder(self, executor).process(TEXT, TextService.names());
      long millis = (System.nanoTime() - start) / 1_000_000;

      System.out.printf("%5d ms  %s%n", millis, result);
    } finally {
      executor.shutdown();
    }
  }
}
