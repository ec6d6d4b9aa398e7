import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Usage: Instrument IN.jar OUT.jar. Makes each method and virtual call report to {@link Trace}. */
public final class Instrument {
  private Instrument() {}

  public static void main(String[] args) throws IOException {
    try (var in = new ZipInputStream(Files.newInputStream(Path.of(args[0])));
        var out = new ZipOutputStream(Files.newOutputStream(Path.of(args[1])))) {
      for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
        byte[] bytes = in.readAllBytes();
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(entry.getName().endsWith(".class") ? instrument(new ClassReader(bytes)) : bytes);
      }
    }
  }

  private static byte[] instrument(ClassReader reader) {
    Map<String, Integer> locals = countLocals(reader);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String generic, String[] thrown) {
            return new Tracing(
                super.visitMethod(access, name, descriptor, generic, thrown),
                reader.getClassName().replace('/', '.') + "." + name + descriptor,
                locals.getOrDefault(name + descriptor, 0));
          }
        },
        0);
    return writer.toByteArray();
  }

  private static Map<String, Integer> countLocals(ClassReader reader) {
    Map<String, Integer> locals = new HashMap<>();
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String generic, String[] thrown) {
            return new MethodVisitor(Opcodes.ASM9) {
              @Override
              public void visitMaxs(int stack, int count) {
                locals.put(name + descriptor, count);
              }
            };
          }
        },
        0);
    return locals;
  }

  /** A site is named by its method and its number among that method's virtual calls. */
  private static final class Tracing extends MethodVisitor {
    private final String method;
    private final int firstFree;
    private int sites;

    Tracing(MethodVisitor next, String method, int firstFree) {
      super(Opcodes.ASM9, next);
      this.method = method;
      this.firstFree = firstFree;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      super.visitLdcInsn(method);
      super.visitMethodInsn(Opcodes.INVOKESTATIC, "Trace", "enter", "(Ljava/lang/String;)V", false);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (opcode == Opcodes.INVOKEVIRTUAL || opcode == Opcodes.INVOKEINTERFACE) {
        traceReceiver(Type.getArgumentTypes(descriptor));
      }
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    private void traceReceiver(Type[] arguments) {
      for (int i = arguments.length - 1; i >= 0; i--) {
        super.visitVarInsn(arguments[i].getOpcode(Opcodes.ISTORE), firstFree + 2 * i);
      }
      super.visitInsn(Opcodes.DUP);
      super.visitLdcInsn(method + "\t" + sites++);
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC, "Trace", "call", "(Ljava/lang/Object;Ljava/lang/String;)V", false);
      for (int i = 0; i < arguments.length; i++) {
        super.visitVarInsn(arguments[i].getOpcode(Opcodes.ILOAD), firstFree + 2 * i);
      }
    }
  }
}
