package claims;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Table 1 of "Transparent Proxies for Java Futures". An operation is one iteration of its loop. */
@State(Scope.Thread)
@OperationsPerInvocation(ClaimOverhead.ITERATIONS)
public class ClaimOverhead {
  static final int ITERATIONS = 10_000;

  private final PlainLoop plain = new PlainLoop();
  private final ClaimLoop overValue = new ClaimLoop();
  private final ClaimLoop overFuture = new ClaimLoop();

  @Setup
  public void finishTheFuture() {
    overFuture.holdFinishedFuture();
  }

  @Benchmark
  public void noClaim() {
    plain.run(ITERATIONS);
  }

  @Benchmark
  public void redundantClaim() {
    overValue.run(ITERATIONS);
  }

  @Benchmark
  public void necessaryClaim() {
    overFuture.run(ITERATIONS);
  }
}
