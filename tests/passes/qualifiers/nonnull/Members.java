import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

final class Members {
  private static String everywhere = "a";

  private String always;
  private String sometimes;
  private String cleared = "c";
  @Nulls.NonNull private String promised = "p";

  Members(boolean isSet) {
    always = "a";
    if (isSet) {
      sometimes = "s";
    }
  }

  Members() {
    this(true);
  }

  int fields() {
    int sum = always.length() + everywhere.length() + promised.length();
    sum += sometimes.length(); // null
    return sum + cleared.length(); // null
  }

  void clear(boolean all) {
    cleared = null;
    promised = all ? null : "q"; // null
  }

  static int needs(long padding, @Nulls.NonNull String text, double more) {
    return text.length();
  }

  static int passes(boolean isPresent) {
    needs(1, "a", 2);
    return needs(1, isPresent ? "a" : null, 2); // null
  }

  @Nulls.NonNull
  static String gives(@Nulls.Nullable String text) {
    return text; // null
  }

  static int typeArgument(List<@Nulls.Nullable String> texts) {
    return texts.size();
  }

  static int elements(int index) {
    String[] full = {"a", "b"};
    String[] empty = new String[2];
    List<String> list = new ArrayList<>();
    list.add("a");
    list.add(null);
    int sum = full[index].length() + list.get(index).length(); // null
    return sum + empty[index].length(); // null
  }

  static int filledSometimes(boolean isFull) {
    String[] texts = new String[1];
    if (isFull) {
      texts[0] = "a";
    }
    return texts[0].length(); // null
  }

  static int wrapped(@Nulls.Nullable String text) {
    return Optional.ofNullable(text).orElse("a").length();
  }

  static int lookUp(String key) {
    Map<String, Integer> counts = new HashMap<>();
    counts.put("a", 1);
    return counts.getOrDefault(key, 0) + counts.get(key); // null
  }

  public static void main(String[] args) {
    new Members().fields();
    Nulls.stopped(() -> new Members(false).fields());
    Nulls.stopped(() -> new Members().clear(true));
    passes(true);
    Nulls.stopped(() -> passes(false));
    gives("a").length();
    Nulls.stopped(() -> gives(null));
    typeArgument(List.of());
    Nulls.stopped(() -> elements(0));
    Nulls.stopped(() -> elements(1));
    Nulls.stopped(() -> filledSometimes(false));
    wrapped(null);
    lookUp("a");
    Nulls.stopped(() -> lookUp("b"));
  }
}
