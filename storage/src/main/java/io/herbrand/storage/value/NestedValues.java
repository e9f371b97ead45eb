package io.herbrand.storage.value;

import io.herbrand.storage.limit.Polling;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.ListIterator;

/**
 * Printing, equality and hashing of function terms and lists as {@link Value}s, without recursion.
 */
final class NestedValues {
  private NestedValues() {}

  private record Open(ListIterator<Value> rest, char closer) {}

  static boolean isNested(Value value) {
    return value instanceof Value.Compound || value instanceof Value.Sequence;
  }

  static List<Value> children(Value value) {
    if (value instanceof Value.Compound compound) {
      return compound.arguments();
    }
    return value instanceof Value.Sequence sequence ? sequence.elements() : List.of();
  }

  static String print(Value root) {
    StringBuilder text = new StringBuilder();
    Deque<Open> open = new ArrayDeque<>();
    start(root, text, open);
    for (long steps = 0; !open.isEmpty(); steps++) {
      Polling.atStep(steps);
      ListIterator<Value> rest = open.element().rest();
      if (rest.hasNext()) {
        text.append(rest.hasPrevious() ? "," : "");
        start(rest.next(), text, open);
      } else {
        text.append(open.pop().closer());
      }
    }
    return text.toString();
  }

  private static void start(Value value, StringBuilder text, Deque<Open> open) {
    if (isNested(value)) {
      text.append(opening(value));
      char closer = value instanceof Value.Compound ? ')' : ']';
      open.push(new Open(children(value).listIterator(), closer));
    } else {
      text.append(value);
    }
  }

  static boolean equal(Value first, Value second) {
    Deque<Value> lefts = new ArrayDeque<>(List.of(first));
    Deque<Value> rights = new ArrayDeque<>(List.of(second));
    for (long steps = 0; !lefts.isEmpty(); steps++) {
      Polling.atStep(steps);
      Value left = lefts.pop();
      Value right = rights.pop();
      if (!equalAtRoot(left, right)) {
        return false;
      }
      lefts.addAll(children(left));
      rights.addAll(children(right));
    }
    return true;
  }

  private static boolean equalAtRoot(Value left, Value right) {
    if (!isNested(left)) {
      return left.equals(right);
    }
    return isNested(right)
        && opening(left).equals(opening(right))
        && children(left).size() == children(right).size();
  }

  static int hash(Value root) {
    return TermTrees.fold(
        root, NestedValues::children, NestedValues::hash, new IdentityHashMap<>());
  }

  private static int hash(Value value, List<Integer> children) {
    return isNested(value) ? opening(value).hashCode() + children.hashCode() : value.hashCode();
  }

  private static String opening(Value nested) {
    return nested instanceof Value.Compound compound ? compound.functor() + "(" : "[";
  }
}
