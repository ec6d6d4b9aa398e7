import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * Usage: {@code RecomputeFrames IN OUT}. The least that a rewriter built on ASM does: reads every
 * class, recomputes its frames and writes the jar. Libraries are found on the class path.
 */
public final class RecomputeFrames {
  private RecomputeFrames() {}

  public static void main(String[] args) throws IOException {
    Map<String, byte[]> entries = read(args[0]);
    Hierarchy hierarchy = new Hierarchy(entries);
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(args[1]))))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        boolean isClass = entry.getKey().endsWith(".class");
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(isClass ? recompute(entry.getValue(), hierarchy) : entry.getValue());
      }
    }
  }

  private static Map<String, byte[]> read(String jar) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipFile in = new ZipFile(jar)) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        entries.put(entry.getName(), in.getInputStream(entry).readAllBytes());
      }
    }
    return entries;
  }

  private static byte[] recompute(byte[] classFile, Hierarchy hierarchy) {
    // Given the reader, the writer would copy each method whole and compute nothing.
    ClassWriter writer =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          @Override
          protected String getCommonSuperClass(String first, String second) {
            return hierarchy.commonSuperclass(first, second);
          }
        };
    new ClassReader(classFile).accept(writer, ClassReader.SKIP_FRAMES);
    return writer.toByteArray();
  }
}
