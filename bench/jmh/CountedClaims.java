package claims;

import dev.proxyc.Proxies;
import dev.proxyc.Wrapper;
import dev.proxyc.runtime.Claims;

/** The claim that counted.json puts in place of the runtime's. It counts one thread's claims. */
public final class CountedClaims {
  private static Thread watched;
  private static int claims;
  private static int proxies;
  private static int finished;

  private CountedClaims() {}

  public static Object claim(Object value) {
    if (Thread.currentThread() == watched) {
      claims++;
      if (value instanceof Wrapper) {
        proxies++;
        finished += Proxies.isReady(value) ? 1 : 0;
      }
    }
    return Claims.claim(value);
  }

  static Counts during(Runnable action) {
    claims = proxies = finished = 0;
    watched = Thread.currentThread();
    action.run();
    watched = null;
    return new Counts(claims, proxies, finished);
  }

  /** Claims made, those that met a proxy, and those whose proxy had finished. */
  record Counts(int claims, int proxies, int finished) {}
}
