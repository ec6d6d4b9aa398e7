package dev.proxyc.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One run of the executable. The classes that the filter accepts become its input, as one jar. The
 * others become a library, so that they never meet a proxy.
 */
final class Run {
  private static final int FAULT_IN_PROGRAM = 1;

  private final Settings settings;
  private final List<String> arguments = new ArrayList<>();
  private final SortedMap<String, byte[]> input = new TreeMap<>();
  private final SortedMap<String, byte[]> excluded = new TreeMap<>();

  Run(Settings settings, Map<String, byte[]> files) {
    this.settings = settings;
    List<String> classes = files.keySet().stream().filter(Contents::isClass).collect(toList());
    classes.remove("module-info.class");
    classes.forEach(
        name -> (settings.filter.accepts(name) ? input : excluded).put(name, files.get(name)));
    if (settings.isMain && !classes.isEmpty()) {
      for (String pattern : settings.filter.unmatchedPatterns(classes)) {
        settings.console.accept(
            Message.warning("the pattern '" + pattern + "' matches no top-level class"));
      }
    }
  }

  boolean hasInput() {
    return !input.isEmpty();
  }

  void add(Object... words) {
    Arrays.stream(words).forEach(word -> arguments.add(word.toString()));
  }

  List<Path> sourceRoots() {
    return settings.sourceRoots.stream().filter(Files::isDirectory).distinct().collect(toList());
  }

  /** Shows the messages, and tells whether the program is free of errors and findings. */
  boolean execute() throws IOException, StepException {
    Files.createDirectories(settings.scratch);
    addSubject();
    Path log = settings.scratch.resolve("output.txt");
    int status = await(start(log));

    String output = new String(Files.readAllBytes(log), UTF_8);
    if (status != 0 && (status != FAULT_IN_PROGRAM || !hasVerdict(output))) {
      throw new StepException(
          settings.executable + " ended with status " + status + ":\n" + output.trim());
    }
    Transcript.parse(output, new Sources(sourceRoots(), settings.root)).stream()
        .filter(this::isOfInterest)
        .forEach(settings.console);
    return status == 0;
  }

  private void addSubject() throws IOException {
    settings.specs.forEach(spec -> add("--pspec", spec));
    settings.entryPoints.forEach(entry -> add("--entry", entry));
    add("--jdk", settings.jdk);
    if (!excluded.isEmpty()) {
      add("-cp", stage("excluded.jar", excluded));
    }
    ClassPath.foldersAndJars(settings.classPath).forEach(library -> add("-cp", library));
    add(stage("input.jar", input));
  }

  private Path stage(String name, Map<String, byte[]> classes) throws IOException {
    Path jar = settings.scratch.resolve(name);
    Contents.writeJar(jar, classes);
    return jar;
  }

  /** The arguments go in a file, since a class path may be longer than a command line. */
  private Process start(Path log) throws IOException, StepException {
    Path file = settings.scratch.resolve("arguments.txt");
    Files.write(file, arguments.stream().map(Run::quoted).collect(joining("\n")).getBytes(UTF_8));
    Path executable = Executable.runnable(settings.executable, settings.scratch);
    try {
      return new ProcessBuilder(executable.toString(), "@" + file)
          .directory(settings.root.toFile())
          .redirectErrorStream(true)
          .redirectOutput(log.toFile())
          .start();
    } catch (IOException e) {
      throw new StepException(executable + " does not run on this machine: " + e.getMessage(), e);
    }
  }

  private static int await(Process process) throws StepException {
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new StepException("proxyc was interrupted", e);
    }
  }

  /** A loader that cannot start the executable gives status 1 as well. */
  private static boolean hasVerdict(String output) {
    return output.contains(": error: ") || output.contains(": warning: ");
  }

  private boolean isOfInterest(Message message) {
    // What is still missing is named in some library's manifest, which a build does not follow.
    return !message.hasRule("missing-class-path-entry")
        && (settings.isMain || !message.hasRule("unmatched-rule"));
  }

  private static String quoted(String word) {
    return '"' + word.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
