package dev.proxyc.maven;

import dev.proxyc.steps.RewriteStep;
import dev.proxyc.steps.Settings;
import dev.proxyc.steps.Specs;
import dev.proxyc.steps.StepException;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.apache.maven.plugins.annotations.Parameter;

/** Rewrites a class folder in place, always starting from the classes as they were compiled. */
abstract class RewritingMojo extends ProxycMojo {
  /** The policies: files in the module's or the root project's folder, or built-in specs. */
  @Parameter(property = "proxyc.specs", defaultValue = "async.json")
  private List<String> specs;

  /** How proxies are made and claimed. The default is the one that the policies name. */
  @Parameter(property = "proxyc.ispec")
  private String ispec;

  /** Only warns of a claim whose checked exception nothing covers. */
  @Parameter(property = "proxyc.allowUncoveredExceptions", defaultValue = "false")
  private boolean allowUncoveredExceptions;

  /** Makes the rewrite's warnings errors. */
  @Parameter(property = "proxyc.werror", defaultValue = "false")
  private boolean werror;

  abstract Scope scope();

  @Override
  final void run() throws IOException, StepException {
    ClassFolder classes = classFolder(scope());
    if (skip) {
      getLog().info("Skipping proxyc");
      classes.restoreOriginals();
    } else if (classes.listing().isEmpty()) {
      getLog().info("No classes to rewrite");
    } else {
      try {
        rewrite(classes);
      } catch (StepException e) {
        // What is left must not be a mixture of new classes and old rewritten ones.
        classes.restoreOriginals();
        throw e;
      }
    }
  }

  private void rewrite(ClassFolder classes) throws IOException, StepException {
    Settings settings = settings(scope(), specs, scope().folderName);
    String implementation = ispec == null ? null : resolveSpec(ispec);
    LastRun lastRun =
        new LastRun(
            settings,
            allowUncoveredExceptions,
            werror,
            ispec == null ? "" : Specs.digest(Collections.singletonList(implementation)));
    if (lastRun.left(classes)) {
      getLog().info("Nothing to rewrite - all classes are up to date");
      return;
    }
    lastRun.forget();
    warnOfMissingOriginals(classes);
    RewriteStep step = new RewriteStep(settings, implementation, allowUncoveredExceptions, werror);
    classes.replaceWith(step.apply(classes.originals()));
    lastRun.remember(classes);
  }

  private void warnOfMissingOriginals(ClassFolder classes) throws IOException {
    List<String> names = classes.classesWithoutOriginals();
    if (!names.isEmpty()) {
      getLog()
          .warn(
              String.format(
                  "%s holds classes that are already rewritten, such as %s, and their originals"
                      + " are not at hand. They stay as they are; if they are this module's own,"
                      + " run `mvn clean`.",
                  classes.path(), names.get(0)));
    }
  }
}
