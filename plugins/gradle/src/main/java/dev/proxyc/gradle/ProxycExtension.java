package dev.proxyc.gradle;

import java.io.File;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.gradle.api.Project;
import org.gradle.api.model.ObjectFactory;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/** The {@code proxyc} block, from which the tasks of every source set take their defaults. */
public class ProxycExtension {
  private final ListProperty<String> specs;
  private final Property<String> ispec;
  private final ListProperty<String> includes;
  private final ListProperty<String> excludes;
  private final ListProperty<String> entryPoints;
  private final Property<Boolean> allowUncoveredExceptions;
  private final Property<Boolean> werror;
  private final Property<Boolean> skip;
  private final Property<File> executable;
  private final ListProperty<String> checkSpecs;
  private final Property<File> baseline;
  private final Property<Boolean> failOnFindings;
  private final Property<Integer> maxMethods;
  private final Map<String, String> severities = new TreeMap<>();

  /** Gradle calls this. */
  public ProxycExtension(Project project) {
    ObjectFactory objects = project.getObjects();
    specs = objects.listProperty(String.class);
    ispec = objects.property(String.class);
    includes = objects.listProperty(String.class);
    excludes = objects.listProperty(String.class);
    entryPoints = objects.listProperty(String.class);
    allowUncoveredExceptions = objects.property(Boolean.class);
    werror = objects.property(Boolean.class);
    skip = objects.property(Boolean.class);
    executable = objects.property(File.class);
    checkSpecs = objects.listProperty(String.class);
    baseline = objects.property(File.class);
    failOnFindings = objects.property(Boolean.class);
    maxMethods = objects.property(Integer.class);

    specs.set(project.provider(() -> Collections.singletonList("async.json")));
    checkSpecs.set(project.provider(() -> Collections.singletonList("transparency.json")));
    allowUncoveredExceptions.set(false);
    werror.set(false);
    baseline.set(project.file("proxyc-baseline.json"));
    failOnFindings.set(true);
    maxMethods.set(0);

    Object skipped = project.findProperty("proxyc.skip");
    skip.set(skipped != null && !skipped.toString().equalsIgnoreCase("false"));
    Object path = project.findProperty("proxyc.executable");
    if (path != null) {
      executable.set(project.getRootDir().toPath().resolve(path.toString()).toFile());
    }
  }

  /**
   * The policies: files in the project's or the root project's folder, or built-in specs. The
   * default is async.json; with none, nothing is rewritten.
   */
  public ListProperty<String> getSpecs() {
    return specs;
  }

  /** How proxies are made and claimed. The default is the one that the policies name. */
  public Property<String> getIspec() {
    return ispec;
  }

  /**
   * The classes to work on, such as {@code com/acme/**} or {@code com.acme.*Service}. A nested
   * class goes with its top-level class. The default is all of them.
   */
  public ListProperty<String> getIncludes() {
    return includes;
  }

  /** The classes to leave out, in the form of the includes. They count as a library. */
  public ListProperty<String> getExcludes() {
    return excludes;
  }

  /** The only classes in which the program starts. This applies to the main source set. */
  public ListProperty<String> getEntryPoints() {
    return entryPoints;
  }

  /** Whether to only warn of a claim whose checked exception nothing covers. */
  public Property<Boolean> getAllowUncoveredExceptions() {
    return allowUncoveredExceptions;
  }

  /** Whether the rewrite's warnings are errors. */
  public Property<Boolean> getWerror() {
    return werror;
  }

  /** Whether to leave the classes as compiled, and unchecked. Also {@code -Pproxyc.skip}. */
  public Property<Boolean> getSkip() {
    return skip;
  }

  /**
   * The proxyc to run. Also {@code -Pproxyc.executable}. The default is the artifact for this
   * platform.
   */
  public Property<File> getExecutable() {
    return executable;
  }

  /** The policies of the check. The default is transparency.json. */
  public ListProperty<String> getCheckSpecs() {
    return checkSpecs;
  }

  /** The accepted findings of the main source set. The default is proxyc-baseline.json. */
  public Property<File> getBaseline() {
    return baseline;
  }

  /** Whether a finding fails the build, as it does by default. */
  public Property<Boolean> getFailOnFindings() {
    return failOnFindings;
  }

  /** The check fails past this many methods in context. 0 stands for proxyc's own limit. */
  public Property<Integer> getMaxMethods() {
    return maxMethods;
  }

  /** For any rule, its level: error, warning, note or off. A note does not fail the build. */
  public Map<String, String> getSeverities() {
    return severities;
  }

  /** Replaces the severities. */
  public void setSeverities(Map<String, ?> levels) {
    Map<String, String> copy = new TreeMap<>();
    levels.forEach((rule, level) -> copy.put(rule, level.toString()));
    // The tasks share this map.
    severities.clear();
    severities.putAll(copy);
  }
}
