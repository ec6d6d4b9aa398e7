package dev.proxyc.gradle;

import static java.util.stream.Collectors.toList;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.ConfigurationVariant;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.CopySpec;
import org.gradle.api.file.FileCollection;
import org.gradle.api.plugins.JavaBasePlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.compile.JavaCompile;

/**
 * The tasks of one source set. The compilers keep their own folders, which nothing rewrites. The
 * source set's output becomes the rewritten folder, so all that uses the output gets that instead.
 */
final class SourceSetSteps {
  private final Project project;
  private final SourceSet sourceSet;
  private final ProxycExtension extension;
  private final FileCollection executable;
  private final ConfigurableFileCollection compiled;
  private final Provider<File> rewritten;

  SourceSetSteps(
      Project project, SourceSet sourceSet, ProxycExtension extension, FileCollection executable) {
    this.project = project;
    this.sourceSet = sourceSet;
    this.extension = extension;
    this.executable = executable;
    this.compiled = project.files();
    this.rewritten = inBuildFolder("classes/proxyc/" + sourceSet.getName());
  }

  void addTasks() {
    Compatibility.addTask(project, rewriteTask(), ProxycRewrite.class, this::configureRewrite);
    Compatibility.addTask(project, checkTask(), ProxycCheck.class, this::configureCheck);
    Compatibility.addTask(project, baselineTask(), ProxycBaseline.class, this::configureBaseline);
    if (isMain()) {
      Compatibility.configureTask(
          project, JavaBasePlugin.CHECK_TASK_NAME, check -> check.dependsOn(checkTask()));
    }
  }

  void takeOverOutput() {
    ConfigurableFileCollection output =
        (ConfigurableFileCollection) sourceSet.getOutput().getClassesDirs();
    // In older releases the folders are built by the whole output, which is to include the rewrite.
    List<Object> producers = new ArrayList<>(output.getBuiltBy());
    producers.removeIf(producer -> producer == sourceSet.getOutput());
    compiled.setFrom(new ArrayList<>(output.getFrom()));
    compiled.builtBy(producers, lazily(this::compileTasks));

    output.setFrom(lazily(rewritten::get));
    output.builtBy(rewriteTask());
    Compatibility.configureTask(
        project, sourceSet.getClassesTaskName(), classes -> classes.dependsOn(rewriteTask()));

    if (hasTask(sourceSet.getCompileTaskName("kotlin")) && hasTask(sourceSet.getJarTaskName())) {
      keepCompiledClassesOutOfJar();
    }
    if (!Compatibility.VARIANTS_FOLLOW_OUTPUT) {
      offerRewrittenClasses(sourceSet.getApiElementsConfigurationName());
      offerRewrittenClasses(sourceSet.getRuntimeElementsConfigurationName());
    }
  }

  /** Kotlin's plugin also adds its folder to the jar directly. */
  private void keepCompiledClassesOutOfJar() {
    Compatibility.configureTask(
        project,
        sourceSet.getJarTaskName(),
        jar -> ((CopySpec) jar).exclude(new InFolders(compiled)));
  }

  /** Otherwise another project would wait only for the compilers before it reads the folder. */
  private void offerRewrittenClasses(String configurationName) {
    Configuration elements = project.getConfigurations().findByName(configurationName);
    ConfigurationVariant classes =
        elements == null ? null : elements.getOutgoing().getVariants().findByName("classes");
    if (classes == null) {
      return;
    }
    classes.getArtifacts().clear();
    classes.artifact(
        rewritten.get(),
        artifact -> {
          artifact.setType("java-classes-directory");
          artifact.builtBy(project.getTasks().getByName(rewriteTask()));
        });
  }

  private void configureRewrite(ProxycRewrite task) {
    configure(task);
    task.setDescription("Rewrites the " + sourceSet.getName() + " classes with proxyc.");
    task.setGroup("build");
    task.getSpecs().set(extension.getSpecs());
    task.getIspec().set(extension.getIspec());
    task.getAllowUncoveredExceptions().set(extension.getAllowUncoveredExceptions());
    task.getWerror().set(extension.getWerror());
    task.destination.set(rewritten);
  }

  private void configureCheck(ProxycCheck task) {
    configureChecking(task);
    task.setDescription("Checks the " + sourceSet.getName() + " classes with proxyc.");
    task.getFailOnFindings().set(extension.getFailOnFindings());
    task.getSarifFile().set(inBuildFolder("reports/proxyc/" + sourceSet.getName() + ".sarif"));
    task.baselineTask = baselineTask();
    task.mustRunAfter(baselineTask());
  }

  private void configureBaseline(ProxycBaseline task) {
    configureChecking(task);
    task.setDescription("Accepts the present findings of " + checkTask() + ".");
  }

  private void configureChecking(CheckingTask task) {
    configure(task);
    task.setGroup(JavaBasePlugin.VERIFICATION_GROUP);
    task.getClasspath()
        .from(lazily(() -> sourceSet.getRuntimeClasspath().minus(sourceSet.getOutput())));
    task.getSpecs().set(extension.getCheckSpecs());
    task.getMaxMethods().set(extension.getMaxMethods());
    task.setSeverities(extension.getSeverities());
    if (isMain()) {
      task.getBaseline().set(extension.getBaseline());
    } else {
      task.getBaseline().set(project.file("proxyc-baseline-" + sourceSet.getName() + ".json"));
    }
  }

  private void configure(ProxycTask task) {
    task.getClasses().from(compiled);
    task.getClasspath().from(lazily(sourceSet::getCompileClasspath));
    task.getSourceRoots().from(lazily(() -> sourceSet.getAllSource().getSrcDirs()));
    task.getExecutable().from(executable);
    task.getJdk().set(project.provider(() -> Compatibility.jdkOf(javaCompiler())));
    task.getIncludes().set(extension.getIncludes());
    task.getExcludes().set(extension.getExcludes());
    task.getSkip().set(extension.getSkip());
    task.isMain = isMain();
    if (isMain()) {
      task.getEntryPoints().set(extension.getEntryPoints());
    }
  }

  /** Not every release of these plugins tells Gradle which task fills its folder. */
  private List<String> compileTasks() {
    return Stream.of("java", "kotlin", "groovy", "scala")
        .map(sourceSet::getCompileTaskName)
        .filter(this::hasTask)
        .collect(toList());
  }

  private boolean hasTask(String name) {
    return project.getTasks().getNames().contains(name);
  }

  private JavaCompile javaCompiler() {
    return (JavaCompile) project.getTasks().getByName(sourceSet.getCompileJavaTaskName());
  }

  private Provider<File> inBuildFolder(String path) {
    return project.provider(
        () -> new File(project.getLayout().getBuildDirectory().get().getAsFile(), path));
  }

  private boolean isMain() {
    return sourceSet.getName().equals(SourceSet.MAIN_SOURCE_SET_NAME);
  }

  private String rewriteTask() {
    return sourceSet.getTaskName("proxycRewrite", null);
  }

  private String checkTask() {
    return sourceSet.getTaskName("proxycCheck", null);
  }

  private String baselineTask() {
    return sourceSet.getTaskName("proxycBaseline", null);
  }

  /** Gradle takes any object for files and tasks, so a lambda needs its type spelled out. */
  private static Callable<?> lazily(Callable<?> value) {
    return value;
  }
}
