package io.herbrand.engine.ir;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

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

  /** The program with each predicate mapped, wherever it stands. */
  public Program renamed(UnaryOperator<Predicate> mapping) {
    List<Rule> newRules = new ArrayList<>();
    for (Rule rule : rules) {
      newRules.add(rule.replaceAtoms(atom -> atom.withPredicate(mapping.apply(atom.predicate()))));
    }
    List<Transform> newTransforms = new ArrayList<>();
    for (Transform each : transforms) {
      List<Predicate> inputs = each.inputs().stream().map(mapping).toList();
      newTransforms.add(new Transform(mapping.apply(each.output()), inputs, each.operator()));
    }
    return new Program(newRules, newTransforms);
  }

  /** The rules that read each predicate, a rule once for each of its atoms. */
  public Map<Predicate, List<Rule>> readers() {
    Map<Predicate, List<Rule>> readers = new LinkedHashMap<>();
    for (Rule rule : rules) {
      for (Literal.Atom atom : Atoms.in(rule.body())) {
        readers.computeIfAbsent(atom.predicate(), read -> new ArrayList<>()).add(rule);
      }
    }
    return readers;
  }

  /** The predicates that are read whole: these outputs, and the inputs of the transforms. */
  public List<Predicate> readWhole(List<Predicate> outputs) {
    List<Predicate> whole = new ArrayList<>(outputs);
    transforms.forEach(transform -> whole.addAll(transform.inputs()));
    return whole;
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
