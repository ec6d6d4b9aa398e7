"""samples/merge-sort."""

import pytest


@pytest.mark.one_jdk
def test_the_command_sorts_alike_before_and_after(run_sample):
    before, after = run_sample("merge-sort", "50000")

    assert before == after
    assert before[0].startswith("sorted 50000 words")


def test_both_halves_are_being_sorted_at_once(rewritten):
    lines = rewritten("merge-sort").drive("""
        import java.util.*;
        import java.util.concurrent.*;

        public class Driver {
          public static void main(String[] args) {
            Integer[] items = new Integer[2 * MergeSort.CUTOFF];
            Arrays.setAll(items, i -> i);
            Set<Integer> halvesBegun = ConcurrentHashMap.newKeySet();
            Phaser bothBegun = new Phaser(2);
            MergeSort.sorted(items, (a, b) -> {
              if (halvesBegun.add(a / MergeSort.CUTOFF)) bothBegun.arriveAndAwaitAdvance();
              return a.compareTo(b);
            });
            System.out.println("meetings: " + bothBegun.getPhase());
          }
        }
    """)

    assert lines == ["meetings: 1"]


def test_the_order_is_that_of_the_jdks_stable_sort(rewritten):
    lines = rewritten("merge-sort").drive("""
        import java.util.*;

        public class Driver {
          public static void main(String[] args) {
            Comparator<Integer> withTies = Comparator.comparing(n -> n % 100);
            for (int size : new int[] {0, 1, MergeSort.CUTOFF + 1, 20 * MergeSort.CUTOFF + 7}) {
              Integer[] items = new Random(size).ints(size).boxed().toArray(Integer[]::new);
              Integer[] sorted = MergeSort.sorted(items, withTies);
              Arrays.sort(items, withTies);
              System.out.println(Arrays.equals(items, sorted));
            }
          }
        }
    """)

    assert lines == ["true"] * 4
