import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import probe.Item;
import probe.Probe;

/** The rows of a matrix, and lists within a map or a list, hold proxies. */
public class NestedHolders {
  public static void main(String[] args) {
    Item[][] grid = new Item[2][2];
    for (int row = 0; row < 2; row++) {
      for (int column = 0; column < 2; column++) {
        grid[row][column] = Lazy.invoke(Probe.item("g" + row + column));
      }
    }
    Probe.pending("g00", "g01", "g10", "g11");
    Probe.equal("g10", grid[1][0].name());
    Probe.pending("g00", "g01", "g11");

    Item[][] jagged = {{Lazy.invoke(Probe.item("j0"))}, new Item[1]};
    jagged[1][0] = Lazy.invoke(Probe.item("j1"));
    Probe.pending("j0", "j1");
    Probe.equal("j0j1", jagged[0][0].name() + jagged[1][0].name());

    Map<String, List<Item>> groups = new HashMap<>();
    groups.put("k", new ArrayList<>());
    groups.get("k").add(Lazy.invoke(Probe.item("grouped")));
    Probe.pending("grouped");
    Probe.equal("grouped", groups.get("k").get(0).name());

    List<List<Item>> rows = new ArrayList<>();
    List<Item> row = new ArrayList<>();
    row.add(Lazy.invoke(Probe.item("cell")));
    rows.add(row);
    Probe.pending("cell");
    Probe.equal("cell", rows.get(0).get(0).name());

    Item[][] printed = new Item[1][2];
    printed[0][1] = Lazy.invoke(Probe.item("printed"));
    Probe.equal("[[null, printed]]", Arrays.deepToString(printed));
    Map<String, List<Item>> computed = new HashMap<>();
    computed.computeIfAbsent("k", key -> new ArrayList<>()).add(Lazy.invoke(Probe.item("made")));
    Probe.equal(Map.of("k", List.of(new Item("made"))), computed);
  }
}
