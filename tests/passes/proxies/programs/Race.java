import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;

/** Outside the input, as a framework would be: runs a program's actions at the same time. */
public final class Race {
  private Race() {}

  public static void run(Runnable... actions) throws Exception {
    CyclicBarrier start = new CyclicBarrier(actions.length);
    List<FutureTask<Void>> tasks = new ArrayList<>();
    for (Runnable action : actions) {
      FutureTask<Void> task =
          new FutureTask<>(
              () -> {
                start.await();
                action.run();
                return null;
              });
      tasks.add(task);
      new Thread(task).start();
    }
    for (FutureTask<Void> task : tasks) {
      task.get();
    }
  }
}
