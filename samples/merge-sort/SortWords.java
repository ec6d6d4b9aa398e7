import java.util.Arrays;
import java.util.Random;

/** Sorts random words, a million unless the argument gives another number. */
public final class SortWords {
  private static final int ROUNDS = 3;

  private SortWords() {}

  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000;
    Random random = new Random(1);
    String[] words = new String[count];
    Arrays.setAll(words, i -> Long.toString(random.nextLong() >>> 1, Character.MAX_RADIX));

    // The first round shares the processors with the JIT compiler.
    for (int round = 1; round <= ROUNDS; round++) {
      long start = System.nanoTime();
      String[] sorted = MergeSort.sorted(words, String.CASE_INSENSITIVE_ORDER);
      long millis = (System.nanoTime() - start) / 1_000_000;
      System.out.printf(
          "%5d ms  sorted %d words, checksum %08x%n", millis, count, Arrays.hashCode(sorted));
    }
  }
}
