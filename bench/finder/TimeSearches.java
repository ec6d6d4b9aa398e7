import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Times samples/service-finder against a provider in another JVM. Each line of output is a phase,
 * the delay in milliseconds, the number of services, and the nanoseconds taken.
 */
public final class TimeSearches {
  private static final String TEXT = "  To be, or   not to be ";
  private static final int WARM_UP_RUNS = 1000;

  private final Peer provider;
  private final Loopback loopback;
  private final ExecutorService executor;

  private TimeSearches(Peer provider, Loopback loopback, ExecutorService executor) {
    this.provider = provider;
    this.loopback = loopback;
    this.executor = executor;
  }

  public static void main(String[] args) throws Exception {
    ExecutorService executor = Executors.newCachedThreadPool();
    try (ProviderProcess provider = new ProviderProcess();
        Loopback loopback = new Loopback()) {
      new TimeSearches(provider.lookUp(), loopback, executor).run(Long.parseLong(args[0]));
    } finally {
      executor.shutdown();
    }
  }

  private void run(long delayMillis) throws Exception {
    int most = TextService.names().size();
    print("cold", delayMillis, most);
    for (int run = 0; run < WARM_UP_RUNS; run++) {
      time(0, 1 + run % most);
    }
    for (long delay : new long[] {0, delayMillis}) {
      for (int services = 1; services <= most; services++) {
        print("warm", delay, services);
      }
    }
  }

  private void print(String phase, long delayMillis, int services) throws Exception {
    long nanos = time(delayMillis, services);
    System.out.println(phase + " " + delayMillis + " " + services + " " + nanos);
  }

  /** Finds and uses the services from a new peer, whose table is empty. */
  private long time(long delayMillis, int services) throws Exception {
    List<String> names = TextService.names().subList(0, services);
    Peer neighbour = new DistantPeer(provider, delayMillis);
    LocalPeer self = loopback.export(new LocalPeer(List.of(neighbour)));
    ServiceFinder finder = new ServiceFinder(self, executor);

    long start = System.nanoTime();
    String result = finder.process(TEXT, names);
    long nanos = System.nanoTime() - start;

    if (!result.equals(processLocally(names))) {
      throw new AssertionError(names + " gave " + result);
    }
    return nanos;
  }

  private static String processLocally(List<String> names) {
    String text = TEXT;
    for (String name : names) {
      text = TextService.valueOf(name).apply(text);
    }
    return text;
  }
}
