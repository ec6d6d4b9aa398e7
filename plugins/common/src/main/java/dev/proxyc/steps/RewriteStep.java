package dev.proxyc.steps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Rewrites a module's classes in memory. */
public final class RewriteStep {
  private static final String RUNTIME_PACKAGE = "dev/proxyc/runtime/";
  private static final String RUNTIME_CLASS = RUNTIME_PACKAGE + "Claims.class";
  private static final String RUNTIME_MODULE = "dev.proxyc";

  private final Settings settings;
  private final String ispec;
  private final boolean allowsUncoveredExceptions;
  private final boolean failsOnWarnings;

  /** {@code ispec} is null for the one that the specs name. */
  public RewriteStep(
      Settings settings, String ispec, boolean allowsUncoveredExceptions, boolean failsOnWarnings) {
    this.settings = settings;
    this.ispec = ispec;
    this.allowsUncoveredExceptions = allowsUncoveredExceptions;
    this.failsOnWarnings = failsOnWarnings;
  }

  /** Gives all that the class folder should hold, for the files as the compilers left them. */
  public SortedMap<String, byte[]> apply(SortedMap<String, byte[]> compiled)
      throws IOException, StepException {
    Run run = new Run(settings, compiled);
    if (!run.hasInput() || settings.specs.isEmpty()) {
      return compiled;
    }
    Path output = settings.scratch.resolve("output.jar");
    run.add("-o", output);
    if (ispec != null) {
      run.add("--ispec", ispec);
    }
    if (allowsUncoveredExceptions) {
      run.add("--allow-uncovered-exceptions");
    }
    if (failsOnWarnings) {
      run.add("--werror");
    }
    if (!run.execute()) {
      throw new StepException.InProgram("proxyc found errors in the program; see above");
    }

    SortedMap<String, byte[]> rewritten = new TreeMap<>(compiled);
    rewritten.putAll(Contents.readJar(output));
    Files.delete(output);
    if (rewritten.entrySet().stream().anyMatch(file -> callsRuntimeAnew(file, compiled))) {
      requireRuntime(compiled);
    }
    return rewritten;
  }

  private static boolean callsRuntimeAnew(
      Map.Entry<String, byte[]> file, Map<String, byte[]> compiled) {
    return !Arrays.equals(file.getValue(), compiled.get(file.getKey()))
        && mentions(file.getValue(), RUNTIME_PACKAGE);
  }

  /** A spec's own rules need no markers, so the compiler may not have missed the runtime. */
  private void requireRuntime(Map<String, byte[]> compiled) throws IOException, StepException {
    if (!compiled.containsKey(RUNTIME_CLASS)
        && !ClassPath.contains(settings.classPath, RUNTIME_CLASS)) {
      throw new StepException.InProgram(
          "The rewritten classes call proxyc's runtime, which is not on the compile class path."
              + " Add the dependency dev.proxyc:proxyc-runtime:"
              + Executable.version());
    }
    byte[] module = compiled.get("module-info.class");
    // A constant's length comes before its text (JVMS 4.4.7).
    if (module != null && !mentions(module, (char) RUNTIME_MODULE.length() + RUNTIME_MODULE)) {
      settings.console.accept(
          Message.warning(
              "the rewritten classes call proxyc's runtime; add `requires dev.proxyc;` to"
                  + " module-info.java"));
    }
  }

  private static boolean mentions(byte[] classFile, String text) {
    return new String(classFile, ISO_8859_1).contains(text);
  }
}
