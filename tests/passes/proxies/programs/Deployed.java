import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;

/** An application that leaves calls unread in arrays and in a list. */
public class Deployed {
  private static final Deployed[] SUSPENDED = new Deployed[1];
  private static final int[] NUMBERS = new int[1];
  private static final Deployed[] STARTED = new Deployed[1];
  private static final List<Deployed> LISTED = new ArrayList<>();

  private static Deployed make() {
    return new Deployed();
  }

  public static void start() {
    SUSPENDED[0] = Lazy.invoke(make());
    NUMBERS[0] = Lazy.invoke(Math.abs(-1));
    STARTED[0] = Async.invoke(Runnable::run, make());
    LISTED.add(Lazy.invoke(make()));
    Deployed[] local = {Lazy.invoke(make())};
    System.out.println("started " + local.length);
  }
}
