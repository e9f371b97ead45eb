package io.herbrand.engine.rewrite;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes the new predicates and variables of one rewriting. The {@code @} keeps them apart from
 * those of front ends.
 */
final class FreshNames {
  private int predicates;
  private int variables;

  Predicate set(Predicate origin, String role, int arity) {
    return Predicate.set(name(origin, role), arity);
  }

  /** A predicate that keeps duplicates if its origin does. */
  Predicate like(Predicate origin, String role, int arity) {
    return new Predicate(name(origin, role), arity, origin.semantics());
  }

  Predicate best(Predicate origin, boolean least) {
    return new Predicate(
        name(origin, least ? "min" : "max"),
        origin.arity(),
        least ? Predicate.Semantics.MIN : Predicate.Semantics.MAX);
  }

  Predicate bag(Predicate origin, String role, int arity) {
    return Predicate.bag(name(origin, role), arity);
  }

  Variable variable() {
    return new Variable("V@" + ++variables);
  }

  List<Term> variables(int count) {
    List<Term> result = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      result.add(variable());
    }
    return result;
  }

  private String name(Predicate origin, String role) {
    int suffix = origin.name().indexOf('@');
    String base = suffix < 0 ? origin.name() : origin.name().substring(0, suffix);
    return base + "@" + role + ++predicates;
  }
}
