package dev.proxyc.runtime;

import dev.proxyc.Handler;
import dev.proxyc.internal.AdoptedStage;
import dev.proxyc.internal.DefaultExecutor;
import dev.proxyc.internal.Scout;
import dev.proxyc.internal.Task;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;

/** Introduces futures. What the executor throws on rejecting a call is thrown from here. */
@SuppressWarnings("overloads") // Generated code names a descriptor, and passes no lambda.
public final class Futures {
  private Futures() {}

  /** Starts a call on the default executor and returns its proxy. */
  public static Object start(Call call) {
    return start(DefaultExecutor.get(), call);
  }

  /** Starts a call and returns its proxy. */
  public static Object start(Executor executor, Call call) {
    return Task.start(executor, null, call);
  }

  /** Starts a call on the default executor, whose failure goes to a handler. Returns its proxy. */
  public static Object start(Handler<?, ?> handler, Call call) {
    return start(DefaultExecutor.get(), handler, call);
  }

  /** Starts a call whose failure goes to a handler, and returns its proxy. */
  public static Object start(Executor executor, Handler<?, ?> handler, Call call) {
    return Task.start(executor, Objects.requireNonNull(handler, "handler"), call);
  }

  /** Gives the result of a prefetched call, from a scout that has started it or by making it. */
  public static Object start(String site, Call call) {
    return Scout.take(site, call);
  }

  /** Starts a call that has no result on the default executor. */
  public static void startVoid(Call call) {
    startVoid(DefaultExecutor.get(), call);
  }

  /** Starts a call that has no result. Its failure fails its scope, or else is reported. */
  public static void startVoid(Executor executor, Call call) {
    Task.startVoid(executor, call);
  }

  /** Returns a proxy for the result of a {@link CompletionStage}. */
  public static Object adopt(Object stage) {
    return AdoptedStage.of((CompletionStage<?>) Claims.claim(stage));
  }
}
