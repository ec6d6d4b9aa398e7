import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** A list of beans is keyed by class, and only some lists have proxies. */
public class SpringStrategies {
  static void use(Object value) {}

  interface Exporter {
    void export();
  }

  interface Parser {
    void parse();
  }

  @Component
  static class PdfExporter implements Exporter {
    @Transactional
    @Override
    public void export() {}
  }

  @Component
  static class CsvExporter implements Exporter {
    @Override
    public void export() {}
  }

  @Component
  static class CsvParser implements Parser {
    @Override
    public void parse() {}
  }

  @Component
  static class Registry {
    Registry(List<? extends Exporter> exporters, Set<Parser> parsers, Exporter chosen) {
      exporters.stream().collect(Collectors.groupingBy(Object::getClass)); // warning: get-class
      parsers.stream().collect(Collectors.groupingBy(Object::getClass));
      use(exporters.get(0) instanceof CsvExporter);
      use(exporters.get(0) instanceof PdfExporter); // warning: instanceof
      use(exporters.get(0) == chosen);
    }
  }
}
