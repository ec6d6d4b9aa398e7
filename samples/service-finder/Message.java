import java.io.Serializable;

/** What peers send each other. Peers and services travel as remote references. */
public sealed interface Message extends Serializable {
  /** Asks whoever has the service to send it to the seeker. */
  record FindService(String name, Peer seeker) implements Message {}

  /** The answer to {@link FindService}. */
  record ServiceFound(String name, Service service) implements Message {}
}
