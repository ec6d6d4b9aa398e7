package dev.proxyc.internal;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;

/** A proxy for the result of a {@link CompletionStage}. */
public final class AdoptedStage extends Promise {
  private AdoptedStage() {}

  /** Returns a proxy that finishes when the stage does. */
  public static Proxy of(CompletionStage<?> stage) {
    AdoptedStage proxy = new AdoptedStage();
    Objects.requireNonNull(stage, "stage").whenComplete(proxy::complete);
    return proxy;
  }

  private void complete(Object value, Throwable thrown) {
    Throwable failure =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (failure == null) {
      settle(Outcome.success(value));
    } else if (failure instanceof CancellationException) {
      settle(Outcome.failure(failure));
    } else {
      settleWatched(Outcome.failure(failure));
    }
  }

  @Override
  public boolean cancel() {
    return !isReady() && settle(Outcome.cancelled());
  }
}
