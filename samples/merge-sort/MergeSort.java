import dev.proxyc.Async;
import java.util.Arrays;
import java.util.Comparator;

/** A stable merge sort that sorts the two halves of its input side by side. */
public final class MergeSort {
  /** A range this short is not worth a call of its own. */
  static final int CUTOFF = 1 << 14;

  private MergeSort() {}

  /** Returns the items in order, in a new array. */
  public static <T> T[] sorted(T[] items, Comparator<? super T> order) {
    return sorted(items, 0, items.length, order);
  }

  private static <T> T[] sorted(T[] items, int from, int to, Comparator<? super T> order) {
    if (to - from <= CUTOFF) {
      T[] range = Arrays.copyOfRange(items, from, to);
      Arrays.sort(range, order);
      return range;
    }
    int middle = (from + to) >>> 1;
    T[] left = Async.invoke(sorted(items, from, middle, order));
    T[] right = sorted(items, middle, to, order);
    return merge(left, right, order);
  }

  private static <T> T[] merge(T[] left, T[] right, Comparator<? super T> order) {
    T[] merged = Arrays.copyOf(left, left.length + right.length);
    int l = 0;
    int r = 0;
    for (int i = 0; i < merged.length; i++) {
      boolean leftIsNext =
          r == right.length || (l < left.length && order.compare(left[l], right[r]) <= 0);
      merged[i] = leftIsNext ? left[l++] : right[r++];
    }
    return merged;
  }
}
