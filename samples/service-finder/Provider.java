import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The peer that has every service. Prints its registry's port, and serves until its input ends. */
public final class Provider {
  static final String NAME = "provider";

  private Provider() {}

  public static void main(String[] args) throws IOException {
    try (Loopback loopback = new Loopback()) {
      LocalPeer self = loopback.export(new LocalPeer(List.of()));
      for (TextService service : TextService.values()) {
        self.install(service.name(), loopback.export(service));
      }
      loopback.createRegistry().rebind(NAME, self);
      System.out.println(loopback.port());
      System.in.transferTo(OutputStream.nullOutputStream());
    }
  }
}
