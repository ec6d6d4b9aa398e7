package dev.proxyc.gradle;

import dev.proxyc.steps.Listing;
import dev.proxyc.steps.RewriteStep;
import dev.proxyc.steps.Specs;
import dev.proxyc.steps.StepException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputDirectory;

/** Rewrites the classes of all of a source set's compilers into one folder of its own. */
@CacheableTask
public class ProxycRewrite extends ProxycTask {
  private final Property<String> ispec = getProject().getObjects().property(String.class);
  private final Property<Boolean> allowUncoveredExceptions =
      getProject().getObjects().property(Boolean.class);
  private final Property<Boolean> werror = getProject().getObjects().property(Boolean.class);
  final Property<File> destination = getProject().getObjects().property(File.class);

  /** How proxies are made and claimed. */
  @Internal
  public Property<String> getIspec() {
    return ispec;
  }

  /** Whether to only warn of a claim whose checked exception nothing covers. */
  @Input
  public Property<Boolean> getAllowUncoveredExceptions() {
    return allowUncoveredExceptions;
  }

  /** Whether warnings are errors. */
  @Input
  @Optional
  public Property<Boolean> getWerror() {
    return werror;
  }

  /** Stands for the ispec, with the files that it extends. */
  @Input
  public String getIspecDigest() throws IOException {
    return Specs.digest(resolvedIspec());
  }

  /** Gets the rewritten classes, and a copy of every other file that the compilers wrote. */
  @OutputDirectory
  public File getDestination() {
    return destination.get();
  }

  @Override
  void run(SortedMap<String, byte[]> compiled) throws IOException, StepException {
    if (!hasWork(compiled)) {
      fillDestination(compiled);
      return;
    }
    String implementation = ispec.isPresent() ? resolvedIspec().get(0) : null;
    RewriteStep step =
        new RewriteStep(
            settings(), implementation, allowUncoveredExceptions.get(), werror.getOrElse(false));
    fillDestination(step.apply(compiled));
  }

  private List<String> resolvedIspec() {
    return resolveSpecs(
        ispec.isPresent() ? Collections.singletonList(ispec.get()) : Collections.emptyList());
  }

  /** Leaves files that are already right untouched, so that Gradle need not hash them again. */
  private void fillDestination(SortedMap<String, byte[]> files) throws IOException {
    Path folder = getDestination().toPath();
    for (String stale : Listing.of(folder, name -> !files.containsKey(name)).keySet()) {
      deleteWithEmptiedFolders(folder, folder.resolve(stale));
    }
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      if (!Files.exists(path) || !Arrays.equals(Files.readAllBytes(path), file.getValue())) {
        Files.createDirectories(path.getParent());
        Files.write(path, file.getValue());
      }
    }
  }

  private static void deleteWithEmptiedFolders(Path top, Path file) throws IOException {
    Files.delete(file);
    Path folder = file.getParent();
    while (!folder.equals(top) && folder.toFile().delete()) {
      folder = folder.getParent();
    }
  }
}
