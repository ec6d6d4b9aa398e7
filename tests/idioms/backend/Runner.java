package backend;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/**
 * Runs idioms as compiled and as rewritten, and prints a line of JSON for each.
 *
 * <p>Arguments: the two jars, then CLASS[,WAVE...] for each idiom.
 */
public final class Runner {
  private static final ObjectMapper JSON = new ObjectMapper();

  record Run(String result, boolean threw, int calls, List<Integer> peaks) {}

  record Runs(Run serial, Run rewritten) {}

  private Runner() {}

  public static void main(String[] args) throws Exception {
    ClassLoader original = loader(args[0]);
    ClassLoader rewritten = loader(args[1]);
    ExecutorService threads = Executors.newCachedThreadPool();
    List<String[]> idioms = Arrays.stream(args).skip(2).map(word -> word.split(",")).toList();

    // These load the libraries too, so that no wave has to wait for that.
    List<Run> serial = new ArrayList<>();
    for (String[] idiom : idioms) {
      serial.add(run(original.loadClass(idiom[0]), List.of()));
    }

    // All at once, so that those which do not overlap lose their patience together.
    List<Future<Runs>> outcomes = new ArrayList<>();
    for (int i = 0; i < idioms.size(); i++) {
      String[] idiom = idioms.get(i);
      Run before = serial.get(i);
      List<Integer> stated = Arrays.stream(idiom).skip(1).map(Integer::valueOf).toList();
      List<Integer> waves = stated.isEmpty() ? List.of(before.calls()) : stated;
      outcomes.add(
          threads.submit(() -> new Runs(before, run(rewritten.loadClass(idiom[0]), waves))));
    }
    threads.shutdown();
    for (Future<Runs> outcome : outcomes) {
      System.out.println(JSON.writeValueAsString(outcome.get()));
    }
  }

  private static ClassLoader loader(String jar) throws IOException {
    return new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()});
  }

  private static Run run(Class<?> idiom, List<Integer> waves)
      throws IOException, IllegalAccessException {
    Network network = new Network(waves);
    try (var context = new AnnotationConfigApplicationContext()) {
      context.setClassLoader(idiom.getClassLoader());
      for (Object bean : Fixtures.beans(network)) {
        context.getBeanFactory().registerSingleton(bean.getClass().getName(), bean);
      }
      context.register(idiom);
      context.refresh();
      String result = call(context.getBean(idiom));
      return new Run(result, false, network.calls(), network.peaks());
    } catch (InvocationTargetException e) {
      return new Run(e.getCause().toString(), true, network.calls(), network.peaks());
    }
  }

  /**
   * Gives the result and the arguments, which {@code run} may have changed, as Jackson sees them.
   */
  private static String call(Object idiom)
      throws IOException, IllegalAccessException, InvocationTargetException {
    Method run =
        Arrays.stream(idiom.getClass().getMethods())
            .filter(method -> method.getName().equals("run") && !method.isSynthetic())
            .findFirst()
            .orElseThrow();
    Object[] arguments =
        Arrays.stream(run.getGenericParameterTypes()).map(Fixtures::argument).toArray();
    Object result = run.invoke(idiom, arguments);
    return JSON.writeValueAsString(Arrays.asList(result, arguments));
  }
}
