package manual;

import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import service.BlockingService;
import service.Request;
import service.Response;

/** Runs the requests of a blocking service on an executor. */
record NonBlockingAdapter(BlockingService service, Executor executor)
    implements NonBlockingService {
  @Override
  public Future<Response> serve(Request request) {
    FutureTask<Response> task = new FutureTask<>(() -> service.serve(request));
    executor.execute(task);
    return task;
  }
}
