package dev.proxyc.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.util.Arrays.asList;
import static java.util.Collections.singletonMap;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ClassPathTest {
  @Rule public final TemporaryFolder temporary = new TemporaryFolder();

  private Path write(String name, String text) throws IOException {
    return Files.write(temporary.getRoot().toPath().resolve(name), text.getBytes(UTF_8));
  }

  @Test
  public void aJarIsKnownByItsContentsAndNotItsName() throws IOException {
    Path plain = write("library.bundle", "");
    Contents.writeJar(plain, singletonMap("A.class", new byte[0]));
    Path launchable = Files.write(write("tool", "#!/bin/sh\n"), Files.readAllBytes(plain), APPEND);
    List<Path> all =
        asList(
            write("bom.pom", "<project/>"),
            write("empty.jar", ""),
            write("page.jar", "<html/>"),
            write("info", "PKG-INFO"),
            plain,
            launchable);

    assertEquals(asList(plain, launchable), ClassPath.foldersAndJars(all));
    assertTrue(ClassPath.contains(all, "A.class"));
  }

  @Test
  public void aDamagedJarIsLeftForProxycToName() throws IOException {
    List<Path> damaged = asList(write("cut.jar", "PK\3\4 and no more"));

    assertEquals(damaged, ClassPath.foldersAndJars(damaged));
  }
}
