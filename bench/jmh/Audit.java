package claims;

import static claims.ClaimOverhead.ITERATIONS;

import claims.CountedClaims.Counts;

/** Fails unless each benchmark, rewritten with counted.json, makes the claims it is named for. */
public final class Audit {
  private Audit() {}

  public static void main(String[] args) {
    ClaimOverhead loops = new ClaimOverhead();
    loops.finishTheFuture();
    // Twice, in case the first run were to replace the future with its result.
    for (int run = 0; run < 2; run++) {
      require("noClaim", loops::noClaim, new Counts(0, 0, 0));
      require("redundantClaim", loops::redundantClaim, new Counts(ITERATIONS, 0, 0));
      require(
          "necessaryClaim", loops::necessaryClaim, new Counts(ITERATIONS, ITERATIONS, ITERATIONS));
    }

    StartAndClaim calls = new StartAndClaim();
    calls.kind = "same-thread";
    calls.makeExecutor();
    requireProxies("oneProxy", calls::oneProxy, 1);
    requireProxies("batchProxy", calls::batchProxy, StartAndClaim.BATCH);
  }

  private static void require(String name, Runnable benchmark, Counts expected) {
    Counts counts = CountedClaims.during(benchmark);
    if (!counts.equals(expected)) {
      throw new AssertionError(name + " gives " + counts + ", not " + expected);
    }
  }

  private static void requireProxies(String name, Runnable benchmark, int expected) {
    int proxies = CountedClaims.during(benchmark).proxies();
    if (proxies != expected) {
      throw new AssertionError(name + " claims " + proxies + " proxies, not " + expected);
    }
  }
}
