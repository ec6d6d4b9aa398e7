import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * Usage: Relocate IN OUT keep|drop PREFIX...
 *
 * <p>Moves classes under {@code moved/} as Shade does, which copies a class that names none of
 * them. With {@code drop}, every class is written anew and loses its unknown attributes.
 */
public final class Relocate extends Remapper {
  private final String[] arguments;
  private boolean hasMoved;

  private Relocate(String[] arguments) {
    super(Opcodes.ASM9);
    this.arguments = arguments;
  }

  public static void main(String[] arguments) throws IOException {
    try (ZipFile in = new ZipFile(arguments[0]);
        ZipOutputStream out = new ZipOutputStream(new FileOutputStream(arguments[1]))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        Relocate relocate = new Relocate(arguments);
        byte[] bytes = in.getInputStream(entry).readAllBytes();
        out.putNextEntry(new ZipEntry(relocate.map(entry.getName())));
        out.write(entry.getName().endsWith(".class") ? relocate.rewrite(bytes) : bytes);
      }
    }
  }

  @Override
  public String map(String name) {
    for (int i = 3; i < arguments.length; i++) {
      if (name.startsWith(arguments[i])) {
        hasMoved = true;
        return "moved/" + name.replace("dev/proxyc/", "futures/");
      }
    }
    return name;
  }

  private byte[] rewrite(byte[] original) {
    boolean drops = arguments[2].equals("drop");
    ClassWriter writer = new ClassWriter(0);
    ClassRemapper remapper =
        new ClassRemapper(writer, this) {
          @Override
          public void visitAttribute(Attribute attribute) {
            if (!drops) {
              super.visitAttribute(attribute);
            }
          }
        };
    new ClassReader(original).accept(remapper, ClassReader.EXPAND_FRAMES);
    return hasMoved || drops ? writer.toByteArray() : original;
  }
}
