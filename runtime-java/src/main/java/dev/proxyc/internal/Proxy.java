package dev.proxyc.internal;

import dev.proxyc.Wrapper;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/**
 * The one class that claims test for. A failing test against a class is a load and a compare, while
 * one against an interface scans the object's supertypes.
 */
public abstract class Proxy implements Wrapper {
  static final AtomicReferenceFieldUpdater<Proxy, Object> RESULT =
      AtomicReferenceFieldUpdater.newUpdater(Proxy.class, Object.class, "result");

  /** Null until finished; then the value itself, or an {@link Outcome}. It is set once. */
  volatile Object result;

  /** The program has got past a null check only because there was no result yet. */
  private boolean owesNullCheck;

  Proxy() {}

  @Override
  public final Object get() {
    Object seen = result;
    return seen == null || seen instanceof Outcome ? resolve(seen) : seen;
  }

  private Object resolve(Object seen) {
    if (seen == null) {
      finish();
    }
    Object value = Outcome.claim(seen != null ? seen : result);
    if (value == null && owesNullCheck) {
      throw new NullPointerException("a deferred call gave null for a type that is not nullable");
    }
    return value;
  }

  /** Returns the result if there is one. If not, it is checked for null when it is claimed. */
  public final Object forNullCheck() {
    if (hasSucceeded()) {
      return get();
    }
    owesNullCheck = true;
    return Boolean.TRUE;
  }

  /** Whether a claim would return or throw at once. */
  public boolean isReady() {
    return result != null;
  }

  /** Like {@link #isReady}, for a program that may go on asking until the answer is yes. */
  public boolean poll() {
    return isReady();
  }

  /** Whether a claim would return a value at once. */
  public final boolean hasSucceeded() {
    return isReady() && Outcome.failureOf(result) == null;
  }

  /** The value if the call has given one, or else null. It is not a claim, so it never throws. */
  final Object peek() {
    return hasSucceeded() ? Outcome.claim(result) : null;
  }

  /** A class that the result is known to have before the call has run. */
  public Class<?> resultType() {
    return Object.class;
  }

  /** Returns a future that completes as this proxy does, and takes over its failure. */
  public final CompletableFuture<Object> toFuture() {
    if (!isReady()) {
      prepareForJoin();
    }
    CompletableFuture<Object> future = new CompletableFuture<>();
    whenReady(() -> Outcome.complete(future, result));
    return future;
  }

  /** The program may now wait for this proxy in a way that the runtime does not see. */
  void prepareForJoin() {}

  /** Sets {@link #result} by running the call or waiting for it. Its failure is not thrown. */
  abstract void finish();

  /** Like {@link #finish}, but returns false once the time is up. */
  public abstract boolean finishWithin(long nanos);

  /** Returns whether this request cancelled the call. */
  public abstract boolean cancel();

  /** Runs an action once {@link #result} is set, and sees to it that this happens. */
  abstract void whenReady(Runnable action);

  /** The unfinished proxy that this one is waiting for, or null. Any thread may ask. */
  Proxy awaited() {
    return null;
  }

  /** The call that a claim of this proxy might run on the claiming thread, or null. */
  Deferred runnableCall() {
    return null;
  }
}
