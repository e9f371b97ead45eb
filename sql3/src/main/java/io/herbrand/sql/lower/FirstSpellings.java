package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.scalar.RowFunctions;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.Collections;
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
    RuleBody body = new RuleBody(rules, place);
    List<Term> row =
        body.read(spelled.predicate(), List.of(), Collections.nCopies(head.arity(), ""));
    List<Term> keys = new ArrayList<>(row.subList(0, outer));
    TypedTerm.row(row.subList(outer, row.size()), spelled.type())
        .forEach(column -> keys.add(column.key()));
    Term key = body.name(new Term.Call(RowFunctions.ROW, keys), "");
    body.derive(first, List.of(key, body.name(new Term.Call(RowFunctions.ROW, row), "")));

    RuleBody reading = body.detach();
    List<Term> kept = reading.read(first, List.of(), List.of("", ""));
    // A key that no rule reads would be projected away, which would leave one row in all.
    reading.test(Term.call(Builtin.IS_NOT_NULL, kept.get(0)));
    List<Term> shown = new ArrayList<>();
    for (int i = 0; i < head.arity(); i++) {
      shown.add(reading.name(Term.call(RowFunctions.FIELD, kept.get(1), Terms.integer(i)), ""));
    }
    reading.derive(head, shown);
    return new MaterializedRows(head, spelled.outer(), spelled.type(), spelled.ordering());
  }
}
