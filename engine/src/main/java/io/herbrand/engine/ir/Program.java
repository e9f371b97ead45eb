package io.herbrand.engine.ir;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rules and transforms that define the derived predicates of the IR. A predicate with neither a
 * definition nor rows is empty.
 */
public record Program(List<Rule> rules, List<Transform> transforms) {
  public Program {
    rules = List.copyOf(rules);
    transforms = List.copyOf(transforms);
  }

  public Program(List<Rule> rules) {
    this(rules, List.of());
  }

  public Program withRules(List<Rule> newRules) {
    return new Program(newRules, transforms);
  }

  /** The rules of each predicate that has some, in the order of the program. */
  public Map<Predicate, List<Rule>> rulesByHead() {
    Map<Predicate, List<Rule>> byHead = new LinkedHashMap<>();
    for (Rule rule : rules) {
      byHead.computeIfAbsent(rule.head().predicate(), head -> new ArrayList<>()).add(rule);
    }
    return byHead;
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    rules.forEach(rule -> lines.add(rule.toString()));
    transforms.forEach(transform -> lines.add(transform.toString()));
    return String.join("\n", lines);
  }
}
