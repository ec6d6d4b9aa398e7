import dev.proxyc.Sanitizer;
import dev.proxyc.TaintException;
import dev.proxyc.Tainted;
import dev.proxyc.Untainted;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The marks and checks of the qualifiers {@code tainted} and {@code null}. */
public final class Probes {
  private Probes() {}

  public static void main(String[] args) {
    for (String word : new String[] {"name", "1; DROP"}) {
      attempt(() -> execute("ORDER BY " + field(word)));
      attempt(() -> execute(quote(field(word))));
      attempt(() -> guarded(field(word)));
      attempt(() -> execute(fields(word).get(0)));
    }
    Map<String, String> names = new HashMap<>();
    names.put("known", "Ada");
    attempt(() -> System.out.println(names.get("known").length()));
    attempt(() -> System.out.println(names.get("unknown").length()));
  }

  private static void guarded(String column) {
    execute(column.matches("[a-z]+") ? column : column.toLowerCase());
  }

  private static void attempt(Runnable action) {
    try {
      action.run();
    } catch (TaintException stopped) {
      System.out.println("tainted");
    } catch (NullPointerException stopped) {
      System.out.println("null, checked: " + stopped.getMessage().contains("Probes"));
    }
  }

  @Tainted
  private static String field(String word) {
    return new String(word.toCharArray());
  }

  @Tainted
  private static List<String> fields(String word) {
    List<String> all = new ArrayList<>();
    all.add(new String(word.toCharArray()));
    return all;
  }

  @Sanitizer
  private static String quote(String text) {
    return "'" + text + "'";
  }

  private static void execute(@Untainted String query) {
    System.out.println("executed " + query);
  }
}
