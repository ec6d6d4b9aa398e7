package dev.proxyc.internal;

import dev.proxyc.runtime.Operations;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;

/** Runs a script from one marked call to the next. It never throws, and changes nothing. */
final class Guesser {
  /** What a failed operation gives, and any other that takes this. */
  private static final Object UNKNOWN = new Object();

  /** How many nodes may run in search of one call, before the real code gets its turn again. */
  private static final int FUEL = 200_000;

  private final Script script;
  private final Operations operations;
  private final Object[] slots;
  private final Sources sources = new Sources();
  private int given;
  private int next;

  Guesser(Script script, Operations operations) {
    this.script = script;
    this.operations = operations;
    this.slots = new Object[script.slots];
  }

  void give(Object value) {
    slots[given++] = value;
  }

  /** The next call, with its executor or null as the first operand. Null if there is none yet. */
  Guess advance() {
    for (int fuel = FUEL; fuel > 0 && next < script.nodes.length; fuel--) {
      Script.Node node = script.nodes[next];
      Object[] inputs = new Object[node.inputs.length];
      for (int i = 0; i < inputs.length; i++) {
        inputs[i] = slots[node.inputs[i]];
      }
      if (node.kind != 'c' && !takeResults(inputs)) {
        return null;
      }
      next++;
      if (node.kind != 'm') {
        run(node, inputs);
      } else if (areKnown(inputs)) {
        return new Guess(node, inputs);
      }
    }
    return null;
  }

  private void run(Script.Node node, Object[] inputs) {
    int[] outputs = node.outputs;
    switch (node.kind) {
      case 'c':
        for (int i = 0; i < outputs.length; i++) {
          slots[outputs[i]] = inputs[i];
        }
        break;
      case 'j':
        next = outputs[0];
        break;
      case 'b':
        Object taken = evaluate(node, inputs);
        next = outputs[taken == UNKNOWN ? 0 : 1 + (Integer) taken];
        break;
      case 'n':
        nextElement((Iterator<?>) inputs[0], outputs);
        break;
      default:
        Object result = evaluate(node, inputs);
        if (outputs.length > 0) {
          slots[outputs[0]] = result;
        }
    }
  }

  private Object evaluate(Script.Node node, Object[] inputs) {
    try {
      if (node.kind == 'i' || node.kind == 's') {
        return Sources.iterate(inputs[0], node.kind == 's');
      }
      if (!areKnown(inputs) || (inputs.length > 0 && Mocks.mayIntercept(inputs[0]))) {
        return UNKNOWN;
      }
      if (node.kind == 'g') {
        inputs[0] = sources.readable((Map<?, ?>) inputs[0]);
      }
      return operations.run(node.operation, inputs);
    } catch (Throwable notOurs) {
      // The real code will meet this itself, if it gets here with these operands.
      return node.kind == 'i' || node.kind == 's' ? Sources.nothing() : UNKNOWN;
    }
  }

  /** The outputs are where to go at the end, and the slots for an element or for an entry. */
  private void nextElement(Iterator<?> elements, int[] outputs) {
    try {
      if (elements.hasNext()) {
        Object element = elements.next();
        if (outputs.length == 2) {
          slots[outputs[1]] = element;
        } else {
          slots[outputs[1]] = ((Map.Entry<?, ?>) element).getKey();
          slots[outputs[2]] = ((Map.Entry<?, ?>) element).getValue();
        }
        return;
      }
    } catch (Throwable notOurs) {
      // As in evaluate, but here nothing is left to go on with.
    }
    next = outputs[0];
  }

  /** Only the real code may claim a proxy, so the script pauses at one that has not finished. */
  private static boolean takeResults(Object[] inputs) {
    for (int i = 0; i < inputs.length; i++) {
      if (inputs[i] instanceof Proxy) {
        Proxy proxy = (Proxy) inputs[i];
        if (!proxy.isReady()) {
          return false;
        }
        inputs[i] = proxy.hasSucceeded() ? proxy.peek() : UNKNOWN;
      }
    }
    return true;
  }

  private static boolean areKnown(Object[] inputs) {
    return Arrays.stream(inputs).noneMatch(input -> input == UNKNOWN);
  }
}
