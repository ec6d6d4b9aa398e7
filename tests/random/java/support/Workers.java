package support;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;

/** The executors of prefetched calls. */
public enum Workers implements Executor {
  /** Runs a call as soon as it is started, so one that reads too early always shows. */
  EAGER,
  THREADS,
  REFUSING;

  @Override
  public void execute(Runnable call) {
    switch (this) {
      case EAGER -> Tally.runAsWorker(call);
      case THREADS -> Calls.POOL.execute(call);
      case REFUSING -> throw new RejectedExecutionException();
    }
  }
}
