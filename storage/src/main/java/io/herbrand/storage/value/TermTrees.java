package io.herbrand.storage.value;

import io.herbrand.storage.limit.Polling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Walks over nested terms with a stack on the heap, since rules can build terms of any depth. */
final class TermTrees {
  private static final int MAX_FOR_LEAVES = 1 << 16;

  private TermTrees() {}

  private record Frame<N, R>(N node, List<N> children, List<R> results) {}

  /**
   * Combines each node with its children's results, from the leaves up.
   *
   * @param done remembers results, so that a subterm which occurs many times is visited once
   */
  static <N, R> R fold(
      N root, Function<N, List<N>> children, BiFunction<N, List<R>, R> combine, Map<N, R> done) {
    Deque<Frame<N, R>> parents = new ArrayDeque<>();
    Frame<N, R> frame = new Frame<>(root, children.apply(root), new ArrayList<>());
    for (long steps = 0; ; steps++) {
      Polling.atStep(steps);
      if (frame.results().size() < frame.children().size()) {
        N child = frame.children().get(frame.results().size());
        R known = done.get(child);
        if (known != null) {
          frame.results().add(known);
        } else {
          parents.push(frame);
          frame = new Frame<>(child, children.apply(child), new ArrayList<>());
        }
      } else {
        R result = combine.apply(frame.node(), frame.results());
        if (parents.isEmpty()) {
          return result;
        }
        // A long array of distinct leaves would only fill the map.
        if (!frame.children().isEmpty() || done.size() < MAX_FOR_LEAVES) {
          done.put(frame.node(), result);
        }
        frame = parents.pop();
        frame.results().add(result);
      }
    }
  }
}
