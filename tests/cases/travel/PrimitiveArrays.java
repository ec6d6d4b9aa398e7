import dev.proxyc.Lazy;
import java.util.Arrays;
import probe.Probe;

/** Arrays of every primitive type hold proxies. */
public class PrimitiveArrays {
  static int square(int n) {
    Probe.mark("square" + n);
    return n * n;
  }

  static int[] squares(int count) {
    int[] squares = new int[count];
    for (int i = 0; i < count; i++) {
      squares[i] = Lazy.invoke(square(i));
    }
    return squares;
  }

  static long sum(int[] numbers) {
    long sum = 0;
    for (int number : numbers) {
      sum += number;
    }
    return sum;
  }

  public static void main(String[] args) {
    int[] squares = squares(4);
    Probe.equal(4, squares.length);
    int held = squares[3];
    squares[3] = squares[0];
    squares[0] = held;
    Probe.pending("square0", "square1", "square2", "square3");
    squares[2] += 10;
    squares[1]++;
    Probe.pending("square0", "square3");
    Probe.equal(25L, sum(squares));
    Probe.equal("[9, 2, 14, 0]", Arrays.toString(squares));

    long[] longs = {Lazy.invoke(Probe.value("long", 1L << 40)), Lazy.invoke(square(5))};
    double[] doubles = {Lazy.invoke(Probe.value("double", -0.0)), Lazy.invoke(square(6))};
    float[] floats = {Lazy.invoke(Probe.value("float", Float.NaN))};
    boolean[] flags = {Lazy.invoke(Probe.value("flag", true)), false};
    char[] letters = {Lazy.invoke(Probe.value("char", 'x')), 'y'};
    byte[] bytes = {Lazy.invoke(Probe.value("byte", (byte) -3))};
    short[] shorts = {Lazy.invoke(Probe.value("short", (short) -300))};
    Probe.pending("long", "square5", "double", "square6", "float", "flag", "char", "byte", "short");
    Probe.equal(25L, longs[1]--);
    Probe.equal((1L << 40) + 24, Arrays.stream(longs).sum());
    Probe.equal("[-0.0, 36.0]", Arrays.toString(doubles.clone()));
    Probe.equal(Float.NaN, floats[0]);
    Probe.equal(true, flags[0] && !flags[1]);
    Probe.equal("xy", new String(letters));
    Probe.equal(-303, bytes[0] + shorts[0]);

    int[] overwritten = {Lazy.invoke(square(7))};
    overwritten[0] = 0;
    Probe.equal(0, overwritten[0]);
    try {
      overwritten[1] = Lazy.invoke(square(8));
      Probe.equal("an exception", "none");
    } catch (ArrayIndexOutOfBoundsException expected) {
      Probe.equal("Index 1 out of bounds for length 1", expected.getMessage());
    }
    Probe.pending("square7");
  }
}
