package dev.proxyc.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The result of a program in a JVM of its own, for behaviour that is global or ends a JVM. */
public record Jvm(int status, List<String> out, String err) {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  public static Jvm run(Class<?> main, String... options) throws IOException, InterruptedException {
    return launch(CLASS_PATH, main, options);
  }

  public static Jvm runWith(Path extraClasses, Class<?> main)
      throws IOException, InterruptedException {
    return launch(CLASS_PATH + File.pathSeparator + extraClasses, main);
  }

  private static Jvm launch(String classPath, Class<?> main, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", classPath, main.getName()));
    Path out = Files.createTempFile("proxyc", ".out");
    Path err = Files.createTempFile("proxyc", ".err");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertTrue(process.waitFor(90, TimeUnit.SECONDS), main.getName() + " did not exit");
      return new Jvm(process.exitValue(), Files.readAllLines(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
