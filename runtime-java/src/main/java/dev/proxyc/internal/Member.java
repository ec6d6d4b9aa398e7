package dev.proxyc.internal;

/**
 * A future's place in a scope, or that of the scope's body. It is settled when the call has stopped
 * running, which for a cancelled call is later than its proxy is.
 */
final class Member extends Promise {
  /** Saves a look-up in a program without scopes. Any thread that is in one has seen it set. */
  private static boolean anyScope;

  final Scope scope;

  // Both are cleared at the end, so that a chain of calls does not keep its finished links.
  private volatile Activation activation;
  private volatile Member starter;

  /** The call has ended with no stack left to say so. It is set without calling anything. */
  volatile boolean lost;

  Member(Scope scope, Activation activation, Member starter) {
    this.scope = scope;
    this.activation = activation;
    this.starter = starter;
    if (!anyScope) {
      anyScope = true;
    }
  }

  /** The member that is running on this thread, or null outside any scope. */
  static Member current() {
    Activation innermost = anyScope ? Running.innermost() : null;
    return innermost == null ? null : innermost.member;
  }

  /** Null once it has ended. */
  Activation activation() {
    return activation;
  }

  /** Null for the body, and once it has ended. */
  Member starter() {
    return starter;
  }

  void end() {
    activation = null;
    starter = null;
    scope.remove(this);
    settle(Outcome.success(null));
  }

  /** Waits for the end as a claim would, and so runs a call that its executor is not going to. */
  void awaitEnd() {
    Activation call = activation;
    if (call != null && !lost) {
      call.finish();
    }
    if (lost) {
      end();
    }
    finish();
  }

  @Override
  Proxy awaited() {
    Activation call = activation;
    return call == null ? null : call.awaited();
  }

  @Override
  public boolean cancel() {
    return false;
  }
}
