package dev.proxyc.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;

/** What the JVM's threads are doing at about one time. Each answer is worked out at most once. */
final class Survey {
  final long time = System.nanoTime();

  private final Map<Executor, List<ForeignTask>> running = new IdentityHashMap<>();
  private final Map<Executor, ForeignTask> oldestAdvancing = new IdentityHashMap<>();
  private Boolean poolsAtRest;
  private Boolean allAtRest;

  Survey() {
    for (Task task : Workers.running()) {
      if (task instanceof ForeignTask) {
        running.computeIfAbsent(task.executor(), key -> new ArrayList<>()).add((ForeignTask) task);
      }
    }
  }

  /** Whether its executor is running a call that serial code would have finished before it. */
  boolean isBehindAdvancingCall(ForeignTask task) {
    Executor executor = task.executor();
    if (!oldestAdvancing.containsKey(executor)) {
      oldestAdvancing.put(executor, findOldestAdvancing(executor));
    }
    ForeignTask oldest = oldestAdvancing.get(executor);
    return oldest != null && oldest.startedAt - task.startedAt <= 0;
  }

  /** Whether every thread that could work for the executor waits for another. */
  boolean isEveryWorkerAtRest(Executor executor) {
    if (ExecutorSigns.isThreadPool(executor)) {
      poolsAtRest = poolsAtRest != null ? poolsAtRest : Rest.holdsForThreadPools();
      return poolsAtRest;
    }
    allAtRest = allAtRest != null ? allAtRest : Rest.holdsForAllThreads();
    return allAtRest;
  }

  private ForeignTask findOldestAdvancing(Executor executor) {
    ForeignTask oldest = null;
    for (ForeignTask task : runningOn(executor)) {
      if ((oldest == null || task.startedAt - oldest.startedAt < 0) && isAdvancing(task)) {
        oldest = task;
      }
    }
    return oldest;
  }

  /** Whether following what the call waits for leads to anything but calls that wait in turn. */
  private boolean isAdvancing(Deferred start) {
    Set<Proxy> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Proxy> pending = new ArrayDeque<>(Collections.singleton(start));
    while (!pending.isEmpty()) {
      Proxy next = pending.pop();
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof ForeignTask && !((ForeignTask) next).isTaken()) {
        pending.addAll(runningOn(((ForeignTask) next).executor()));
        continue;
      }
      Proxy awaited = next.awaited();
      if (awaited == null) {
        return true;
      }
      pending.push(awaited);
    }
    return false;
  }

  private List<ForeignTask> runningOn(Executor executor) {
    return running.getOrDefault(executor, Collections.emptyList());
  }
}
