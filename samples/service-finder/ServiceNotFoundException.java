/** No peer offered a service in time. */
public final class ServiceNotFoundException extends Exception {
  private static final long serialVersionUID = 1;

  public ServiceNotFoundException(String name) {
    super("no peer offers " + name);
  }
}
