package claims;

import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Starts a trivial call and uses its result, as a transparent future and as an explicit one. */
@State(Scope.Thread)
public class StartAndClaim {
  static final int BATCH = 100;

  @Param({"same-thread", "thread-pool", "fork-join"})
  public String kind;

  private Executor executor;
  private String text = "result";

  @Setup
  public void makeExecutor() {
    executor =
        switch (kind) {
          case "same-thread" -> Runnable::run;
          case "thread-pool" -> Executors.newFixedThreadPool(1);
          case "fork-join" -> new ForkJoinPool(1);
          default -> throw new IllegalArgumentException(kind);
        };
  }

  @TearDown
  public void stopExecutor() {
    if (executor instanceof ExecutorService pool) {
      pool.shutdown();
    }
  }

  @Benchmark
  public int oneProxy() {
    return startProxy(text).length();
  }

  @Benchmark
  public int oneFuture() {
    return startFuture(text).join().length();
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public int batchProxy() {
    List<String> results = new ArrayList<>(BATCH);
    for (int i = 0; i < BATCH; i++) {
      results.add(startProxy(text));
    }
    int length = 0;
    for (String result : results) {
      length += result.length();
    }
    return length;
  }

  @Benchmark
  @OperationsPerInvocation(BATCH)
  public int batchFuture() {
    List<CompletableFuture<String>> results = new ArrayList<>(BATCH);
    for (int i = 0; i < BATCH; i++) {
      results.add(startFuture(text));
    }
    int length = 0;
    for (CompletableFuture<String> result : results) {
      length += result.join().length();
    }
    return length;
  }

  private String startProxy(String argument) {
    return Async.invoke(executor, echo(argument));
  }

  private CompletableFuture<String> startFuture(String argument) {
    return CompletableFuture.supplyAsync(() -> echo(argument), executor);
  }

  private static String echo(String argument) {
    return argument;
  }
}
