import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The ten services that the provider offers. */
public enum TextService implements Service {
  TRIM(String::strip),
  SQUEEZE(text -> text.replaceAll("\\s+", " ")),
  LOWER(text -> text.toLowerCase(Locale.ROOT)),
  UNPUNCTUATE(text -> text.replaceAll("\\p{Punct}", "")),
  SORT(text -> String.join(" ", words(text).stream().sorted().toList())),
  UNIQUE(text -> String.join(" ", words(text).stream().distinct().toList())),
  UPPER(text -> text.toUpperCase(Locale.ROOT)),
  HYPHENATE(text -> text.replace(' ', '-')),
  EXCLAIM(text -> text + "!"),
  BRACKET(text -> "[" + text + "]");

  private final UnaryOperator<String> step;

  TextService(UnaryOperator<String> step) {
    this.step = step;
  }

  public static List<String> names() {
    return Arrays.stream(values()).map(TextService::name).toList();
  }

  @Override
  public String apply(String text) {
    return step.apply(text);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
