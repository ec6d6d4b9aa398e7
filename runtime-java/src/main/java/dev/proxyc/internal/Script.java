package dev.proxyc.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a scout does: the part of a method that computes a call's operands, over numbered slots.
 * docs/internals.md has the format.
 */
final class Script {
  /** The texts are constants of rewritten classes, so there are only so many. */
  private static final Map<String, Script> PARSED = new ConcurrentHashMap<>();

  /** Describes the bulk method of a batched call, and is empty for any other. */
  final String bulk;

  final int slots;
  final Node[] nodes;

  static final class Node {
    final char kind;
    final int operation;
    final int[] outputs;
    final int[] inputs;

    Node(String text) {
      String[] parts = text.split(":", -1);
      kind = parts[0].charAt(0);
      operation = Integer.parseInt(parts[0].substring(1));
      outputs = numbers(parts[1]);
      inputs = numbers(parts[2]);
    }
  }

  private Script(String text) {
    String[] parts = text.split("\\|", 3);
    slots = Integer.parseInt(parts[0]);
    String[] words = parts[1].split(" ");
    nodes = new Node[words.length];
    for (int i = 0; i < words.length; i++) {
      nodes[i] = new Node(words[i]);
    }
    bulk = parts[2];
  }

  static Script of(String text) {
    return PARSED.computeIfAbsent(text, Script::new);
  }

  private static int[] numbers(String text) {
    String[] words = text.isEmpty() ? new String[0] : text.split(",");
    int[] numbers = new int[words.length];
    for (int i = 0; i < words.length; i++) {
      numbers[i] = Integer.parseInt(words[i]);
    }
    return numbers;
  }
}
