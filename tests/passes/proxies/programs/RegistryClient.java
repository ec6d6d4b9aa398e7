import java.util.Set;
import java.util.TreeSet;

/** Outside the input. It only asks for each container while another thread changes that. */
public class RegistryClient {
  public static void main(String[] args) throws Exception {
    Set<String> outcomes = new TreeSet<>();
    for (int round = 0; round < 120; round++) {
      int part = round % 4;
      Registry registry = new Registry();
      registry.fill(10_000);
      Race.run(() -> registry.change(part, 9_000), () -> registry.get(part));
      outcomes.add(part + " " + registry.get(part).toString().hashCode());
    }
    System.out.println(outcomes);
  }
}
