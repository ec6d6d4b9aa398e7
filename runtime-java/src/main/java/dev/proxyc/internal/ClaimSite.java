package dev.proxyc.internal;

/**
 * Shows, as a suppressed exception, where a failure was last claimed. The failure's own trace shows
 * where the call was started, in the frame of its outlined method.
 */
final class ClaimSite extends Throwable {
  private static final long serialVersionUID = 1L;

  private ClaimSite() {
    super("claimed here", null, false, true);
  }

  /** Reuses an earlier record, since one failure can be claimed without end. */
  static void recordIn(Throwable failure) {
    synchronized (failure) {
      for (Throwable suppressed : failure.getSuppressed()) {
        if (suppressed instanceof ClaimSite) {
          suppressed.fillInStackTrace();
          return;
        }
      }
      failure.addSuppressed(new ClaimSite());
    }
  }

  /** The failure may travel, as over RMI, to a JVM that lacks this class. */
  private Object writeReplace() {
    Throwable portable = new Throwable(getMessage());
    portable.setStackTrace(getStackTrace());
    return portable;
  }
}
