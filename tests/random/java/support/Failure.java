package support;

/** Thrown by a marked call, and by nothing else. The message names the call. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  Failure(String call) {
    super(call);
  }
}
