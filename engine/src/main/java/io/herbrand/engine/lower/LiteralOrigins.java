package io.herbrand.engine.lower;

import io.herbrand.engine.syntax.Condition;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Notes for proofs which written condition each literal of a lowered body comes from. */
final class LiteralOrigins {
  private final Map<Condition, Integer> positions = new IdentityHashMap<>();
  private final List<Integer> ofLiterals = new ArrayList<>();

  void number(List<Condition> written) {
    for (int i = 0; i < written.size(); i++) {
      positions.put(written.get(i), i);
    }
  }

  /** All that the step adds to the body, or leaves waiting, comes from the condition. */
  void attribute(Condition condition, BodyBuilder body, Runnable step) {
    int position = positions.getOrDefault(condition, WrittenRule.HEAD);
    int waiting = body.waiting().size();
    step.run();
    fill(body.literals().size(), position);
    if (body.waiting().size() > waiting) {
      body.waiting().forEach(spawned -> positions.putIfAbsent(spawned, position));
    }
  }

  /** The origins of a finished body, whose last literals are those of the head. */
  List<Integer> of(BodyBuilder body) {
    fill(body.literals().size(), WrittenRule.HEAD);
    return List.copyOf(ofLiterals);
  }

  private void fill(int literals, int position) {
    while (ofLiterals.size() < literals) {
      ofLiterals.add(position);
    }
  }
}
