package dev.proxyc.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Finishes a call's operands before it runs, deepest first. Left to the calls' own claims, the loop
 * {@code x = Lazy.invoke(next(x))} would unwind as a recursion as deep as the loop was long.
 */
final class Operands {
  private Operands() {}

  /** Finishes exactly the proxies that claiming these operands in order would finish. */
  static void finish(Object[] operands) {
    for (Proxy next = firstUnfinished(operands); next != null; next = firstUnfinished(operands)) {
      finishDeepestFirst(next);
    }
  }

  private static void finishDeepestFirst(Proxy root) {
    // Operands are older than their call, so there is no cycle to guard against.
    Deque<Proxy> path = new ArrayDeque<>();
    path.push(root);
    while (!path.isEmpty()) {
      Deferred call = path.peek().runnableCall();
      Invocation invocation = call == null ? null : call.invocation();
      Proxy operand = invocation == null ? null : firstUnfinished(invocation.operands);
      if (operand == null) {
        path.pop().finish();
      } else {
        path.push(operand);
      }
    }
  }

  /** Null also after a failed operand, whose claim keeps the later ones from being claimed. */
  static Proxy firstUnfinished(Object[] operands) {
    for (Object operand : operands) {
      if (operand instanceof Proxy) {
        Proxy proxy = (Proxy) operand;
        if (!proxy.isReady()) {
          return proxy;
        }
        if (!proxy.hasSucceeded()) {
          return null;
        }
      }
    }
    return null;
  }
}
