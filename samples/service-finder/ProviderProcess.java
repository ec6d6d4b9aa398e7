import java.io.IOException;
import java.nio.file.Path;
import java.rmi.NotBoundException;
import java.rmi.registry.LocateRegistry;

/** A {@link Provider} in a JVM of its own, which ends when this is closed or this JVM ends. */
public final class ProviderProcess implements AutoCloseable {
  private final Process process;
  private final int port;

  public ProviderProcess() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    process =
        new ProcessBuilder(java, "-cp", classPath, Provider.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String line = process.inputReader().readLine();
    if (line == null) {
      throw new IOException("the provider did not start");
    }
    port = Integer.parseInt(line);
  }

  /** Returns a remote reference to the provider. */
  public Peer lookUp() throws IOException, NotBoundException {
    return (Peer) LocateRegistry.getRegistry(Loopback.HOST, port).lookup(Provider.NAME);
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().join();
  }
}
