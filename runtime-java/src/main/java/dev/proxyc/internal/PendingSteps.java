package dev.proxyc.internal;

import java.util.ArrayDeque;
import java.util.function.Consumer;

/**
 * What a method and its helpers, or a stream's stage, have put off. It runs in order, on the thread
 * that made the list, and ends at the first failure, as the serial program would.
 */
public final class PendingSteps {
  /** A step that waits for no call of its own takes no room in the window, up to this many. */
  private static final long MAX_ENTRIES = 8L * Window.SIZE;

  private final Thread thread = Thread.currentThread();
  private final Activation activation = Running.innermost();
  private final ArrayDeque<Entry> entries = new ArrayDeque<>(0);
  private int calls;

  /** Makes an empty list. */
  public PendingSteps() {}

  /** Whether this is the code that made the list, and no deferred call that runs on its thread. */
  public boolean isOwnedHere() {
    return thread == Thread.currentThread() && activation == Running.innermost();
  }

  /** Puts off an instruction, and returns its result or a proxy for that. */
  public Object postpone(Invocation instruction) {
    Step step = new Step(instruction, this);
    add(new Entry(step, instruction.operands, step::runInTurn));
    return step.hasSucceeded() ? step.get() : step;
  }

  /** Gives the receiver the result of what may be a proxy, after all that is pending. */
  public void deliver(Object value, Consumer<Object> receiver) {
    Runnable delivery =
        () -> receiver.accept(value instanceof Proxy ? ((Proxy) value).get() : value);
    add(new Entry(null, new Object[] {value}, delivery));
  }

  /** Runs all that is pending, and throws the first failure. */
  public void complete() {
    while (!entries.isEmpty()) {
      runOldest();
    }
  }

  /** For a claim of the step. A failure stays on the list, since not every claim throws it. */
  void runThrough(Step wanted) {
    try {
      while (!wanted.isReady() && !entries.isEmpty()) {
        runOldest();
      }
    } catch (Throwable failure) {
      entries.add(new Entry(null, new Object[0], () -> Throwables.rethrow(failure)));
    }
  }

  /** Leaves room for one more like it, and runs what need not wait. */
  private void add(Entry entry) {
    entries.add(entry);
    calls += entry.calls;
    while (!entries.isEmpty() && (isFull(entry.calls) || entries.peek().isDue())) {
      runOldest();
    }
  }

  private boolean isFull(int nextCalls) {
    return Window.SIZE == 1 || calls + nextCalls > Window.SIZE || entries.size() >= MAX_ENTRIES;
  }

  private void runOldest() {
    Entry oldest = entries.remove();
    calls -= oldest.calls;
    try {
      oldest.action.run();
    } catch (Throwable failure) {
      abandon(failure);
      throw failure;
    }
  }

  /** The calls that have started run on, since an interrupt could leave their work half done. */
  private void abandon(Throwable failure) {
    for (Entry entry : entries) {
      if (entry.step != null) {
        entry.step.abandon(failure);
      }
    }
    entries.clear();
    calls = 0;
  }

  private static final class Entry {
    final Step step;
    final Object[] operands;
    final Runnable action;

    /** How many unfinished calls it waits for, other than through earlier steps. */
    final int calls;

    Entry(Step step, Object[] operands, Runnable action) {
      this.step = step;
      this.operands = operands;
      this.action = action;
      int count = 0;
      for (Object operand : operands) {
        Object source = operand instanceof DerivedProxy ? ((DerivedProxy) operand).target : operand;
        if (source instanceof Proxy && !(source instanceof Step) && !((Proxy) source).isReady()) {
          count++;
        }
      }
      calls = count;
    }

    /**
     * Whether it would not wait. A holder among the operands may have unfinished calls, and a proxy
     * that was made with its value stands for one in a test.
     */
    boolean isDue() {
      for (Object operand : operands) {
        boolean waits =
            operand instanceof Proxy
                ? operand instanceof FinishedProxy || !((Proxy) operand).isReady()
                : isDirtyHolder(operand);
        if (waits) {
          return false;
        }
      }
      return true;
    }

    private static boolean isDirtyHolder(Object operand) {
      Holder holder = HolderTable.find(operand);
      return holder != null && holder.isDirty();
    }
  }
}
