package io.herbrand.sql.query;

import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Transform;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Puts other predicates in the place of a program's own. */
public final class PredicateRenaming {
  private PredicateRenaming() {}

  /** The program with each predicate mapped, wherever it stands. */
  public static Program apply(Program program, UnaryOperator<Predicate> mapping) {
    UnaryOperator<Atom> rename =
        atom -> new Atom(mapping.apply(atom.predicate()), atom.arguments());
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : program.rules()) {
      rules.add(rule.with(rename.apply(rule.head()), Atoms.replace(rule.body(), rename)));
    }
    List<Transform> transforms = new ArrayList<>();
    for (Transform transform : program.transforms()) {
      List<Predicate> inputs = transform.inputs().stream().map(mapping).toList();
      transforms.add(
          new Transform(mapping.apply(transform.output()), inputs, transform.operator()));
    }
    return new Program(rules, transforms);
  }
}
