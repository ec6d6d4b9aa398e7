package dev.proxyc.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Reads which exception handlers cover each line of a class file (JVMS 4). */
final class HandlerTables {
  /** Stands among the names of caught classes for a handler that calls addSuppressed. */
  static final String SUPPRESSES = "";

  private static final int UTF8 = 1;

  /** The bytes that follow each tag of the constant pool (JVMS 4.4). */
  private static final int[] CONSTANT_SIZES = {
    0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2
  };

  /** How many instructions may come between the start of a handler and the call. */
  private static final int REACH = 12;

  private final ByteBuffer file;
  private final int[] constants;
  private final Map<String, Set<String>> caught = new HashMap<>();

  private HandlerTables(ByteBuffer file) {
    this.file = file;
    skip(8);
    constants = new int[u2()];
    for (int i = 1; i < constants.length; i++) {
      int tag = file.get();
      constants[i] = file.position();
      skip(tag == UTF8 ? u2() : CONSTANT_SIZES[tag]);
      i += CONSTANT_SIZES[tag] == 8 ? 1 : 0;
    }
  }

  /** Returns the names of the classes that are caught, by the {@link #key} of each line. */
  static Map<String, Set<String>> read(InputStream classFile) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] chunk = new byte[8192];
    for (int count = classFile.read(chunk); count >= 0; count = classFile.read(chunk)) {
      bytes.write(chunk, 0, count);
    }
    HandlerTables reader = new HandlerTables(ByteBuffer.wrap(bytes.toByteArray()));
    reader.skip(6);
    reader.skip(2 * reader.u2());
    reader.readMembers();
    reader.readMembers();
    return reader.caught.isEmpty() ? Collections.emptyMap() : reader.caught;
  }

  /** A negative line stands for all of a method that has no line numbers. */
  static String key(String method, int line) {
    return method + ":" + Math.max(line, -1);
  }

  private void readMembers() throws IOException {
    for (int members = u2(); members > 0; members--) {
      skip(2);
      String name = text(u2());
      skip(2);
      for (int attributes = u2(); attributes > 0; attributes--) {
        boolean isCode = text(u2()).equals("Code");
        int end = file.getInt() + file.position();
        if (isCode) {
          readCode(name);
        }
        skip(end - file.position());
      }
    }
  }

  private void readCode(String method) throws IOException {
    skip(4);
    int length = file.getInt();
    int code = file.position();
    skip(length);
    int[][] handlers = new int[u2()][];
    for (int i = 0; i < handlers.length; i++) {
      handlers[i] = new int[] {u2(), u2(), u2(), u2()};
    }
    TreeMap<Integer, Integer> lineAt = readLines();
    boolean closesResources = false;
    for (int[] handler : handlers) {
      if (suppresses(code + handler[2], REACH)) {
        cover(method, lineAt, handler, SUPPRESSES);
        closesResources = true;
      }
    }
    for (int[] handler : handlers) {
      String type = handler[3] == 0 ? null : text(file.getChar(constants[handler[3]]));
      // A finally block has no type. A try-with-resources catches Throwable, and throws it again.
      if (type != null && !(closesResources && type.equals("java/lang/Throwable"))) {
        cover(method, lineAt, handler, type.replace('/', '.'));
      }
    }
  }

  private void cover(String method, TreeMap<Integer, Integer> lineAt, int[] handler, String type) {
    caught.computeIfAbsent(key(method, -1), key -> new HashSet<>()).add(type);
    for (int line : lineAt.subMap(lineAt.floorKey(handler[0]), handler[1]).values()) {
      caught.computeIfAbsent(key(method, line), key -> new HashSet<>()).add(type);
    }
  }

  private TreeMap<Integer, Integer> readLines() throws IOException {
    TreeMap<Integer, Integer> lineAt = new TreeMap<>(Collections.singletonMap(0, -1));
    for (int attributes = u2(); attributes > 0; attributes--) {
      boolean isTable = text(u2()).equals("LineNumberTable");
      int end = file.getInt() + file.position();
      for (int entries = isTable ? u2() : 0; entries > 0; entries--) {
        lineAt.put(u2(), u2());
      }
      skip(end - file.position());
    }
    return lineAt;
  }

  /**
   * Whether code comes to the call by way of nothing but moves and null tests (JVMS 6.5). A handler
   * that compares the two exceptions first, as ecj's does, is safe and does not count.
   */
  private boolean suppresses(int at, int reach) throws IOException {
    int op = file.get(at) & 0xff;
    if (reach == 0) {
      return false;
    }
    if ((op >= 0x2a && op <= 0x2d) || (op >= 0x4b && op <= 0x4e) || op == 0x59 || op == 0x5f) {
      return suppresses(at + 1, reach - 1); // aload_n, astore_n, dup, swap
    }
    switch (op) {
      case 0x19: // aload
      case 0x3a: // astore
        return suppresses(at + 2, reach - 1);
      case 0xb2: // getstatic
      case 0xb4: // getfield
      case 0xc0: // checkcast
        return suppresses(at + 3, reach - 1);
      case 0xc4: // wide
        return suppresses(at + 4, reach - 1);
      case 0xc6: // ifnull
      case 0xc7: // ifnonnull
        return suppresses(at + 3, reach - 1) || suppresses(at + file.getShort(at + 1), reach - 1);
      case 0xb6: // invokevirtual
      case 0xb8: // invokestatic
        int nameAndType = file.getChar(constants[file.getChar(at + 1)] + 2);
        return text(file.getChar(constants[nameAndType])).equals("addSuppressed");
      default:
        return false;
    }
  }

  private String text(int index) throws IOException {
    int start = constants[index];
    return new DataInputStream(new ByteArrayInputStream(file.array(), start, file.limit() - start))
        .readUTF();
  }

  private int u2() {
    return file.getChar();
  }

  private void skip(int bytes) {
    file.position(file.position() + bytes);
  }
}
