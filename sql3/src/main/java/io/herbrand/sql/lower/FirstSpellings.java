package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.scalar.RowFunctions;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;

/**
 * Adds the rules that keep the first of those rows of a recursion that are equal but spelled
 * otherwise, as 1 day and 24 hours are. A predicate with best values does that, since no value
 * beats an equal one.
 *
 * <pre>
 * first(row(canonical(I)), #min(row(I))) :- spelled(I).   head(field(R, 0)) :- first(_, R).
 * </pre>
 */
final class FirstSpellings {
  private FirstSpellings() {}

  static MaterializedRows keep(
      MaterializedRows spelled, Predicate head, RuleSet rules, Location place) {
    Predicate first = rules.helper("first", 2, Semantics.MIN);
    int outer = spelled.outer().size();
    List<Term> row = rules.variables(head.arity());
    List<Term> keys = new ArrayList<>(row.subList(0, outer));
    TypedTerm.row(row.subList(outer, row.size()), spelled.type())
        .forEach(column -> keys.add(column.key()));
    List<Literal> body = new ArrayList<>(List.of(new Atom(spelled.predicate(), row)));
    Term key = named(new Term.Call(RowFunctions.ROW, keys), body, rules);
    Term value = named(new Term.Call(RowFunctions.ROW, row), body, rules);
    rules.add(new Rule(new Atom(first, List.of(key, value)), body, place));

    List<Term> kept = rules.variables(2);
    List<Literal> reading = new ArrayList<>(List.of(new Atom(first, kept)));
    // A key that no rule reads would be projected away, which would leave one row in all.
    reading.add(new Literal.Test(Term.call(Builtin.IS_NOT_NULL, kept.get(0))));
    List<Term> shown = new ArrayList<>();
    for (int i = 0; i < head.arity(); i++) {
      shown.add(
          named(Term.call(RowFunctions.FIELD, kept.get(1), Terms.integer(i)), reading, rules));
    }
    rules.add(new Rule(new Atom(head, shown), reading, place));
    return new MaterializedRows(head, spelled.outer(), spelled.type(), spelled.ordering());
  }

  private static Term named(Term term, List<Literal> body, RuleSet rules) {
    Term name = rules.variable("");
    body.add(new Literal.Equal(name, term));
    return name;
  }
}
