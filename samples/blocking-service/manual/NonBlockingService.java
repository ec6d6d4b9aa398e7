package manual;

import java.util.concurrent.Future;
import service.Request;
import service.Response;

/** A service that answers with a future. */
interface NonBlockingService {
  Future<Response> serve(Request request);
}
