package dev.proxyc.internal;

import dev.proxyc.Computation;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;

/** The queues of one ThreadPerObjectExecutor. A receiver has one only while it has calls. */
public final class Mailboxes {
  /** Guards the map and every mailbox in it. */
  final Lock lock = new BargingLock();

  private final Map<Object, Mailbox> byReceiver = new IdentityHashMap<>();

  /** Creates an empty set of queues. */
  public Mailboxes() {}

  /** Queues a call behind the others on its receiver, or starts it if it has none. */
  public void post(Runnable runnable) {
    BuiltInTask task = runnable instanceof BuiltInTask ? (BuiltInTask) runnable : null;
    Object receiver = task == null ? null : receiverOf(task);
    if (receiver == null) {
      Exit exit = task == null ? Workers.exitOfCurrentWork() : task.exit;
      // A fresh object, because the pool takes each only once.
      DefaultExecutor.builtIn().execute(runnable::run, exit);
      return;
    }
    lock.lock();
    try {
      Mailbox mailbox = byReceiver.get(receiver);
      if (mailbox == null) {
        mailbox = new Mailbox(this, receiver);
        // The mailbox holds the JVM itself, for those of its calls that need it.
        DefaultExecutor.builtIn().execute(mailbox, Exit.ABANDONS);
        byReceiver.put(receiver, mailbox);
      }
      mailbox.add(task);
    } finally {
      lock.unlock();
    }
  }

  /** The caller holds the lock. */
  void forget(Object receiver) {
    byReceiver.remove(receiver);
  }

  /** Calls on a proxy and calls on its result share one order, so the result is needed now. */
  private static Object receiverOf(Task task) {
    Invocation call = task.invocation();
    Object receiver = call == null ? null : call.receiver();
    if (receiver instanceof Proxy) {
      Proxy proxy = (Proxy) receiver;
      proxy.finish();
      receiver = proxy.peek();
    }
    // Whether two evaluations of Async.call's lambda give one object is up to the JVM.
    return receiver instanceof Computation && receiver.getClass().isSynthetic() ? null : receiver;
  }
}
