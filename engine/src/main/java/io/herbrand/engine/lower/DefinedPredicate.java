package io.herbrand.engine.lower;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * A predicate that a program defines, as SQL and other programs read it. Its two forms differ only
 * if a column mixes kinds of values or holds function terms or lists.
 *
 * @param name as the program spells it. The names in the IR are qualified by the program's.
 * @param forSql has such a column as VARCHAR in DLV's notation
 * @param forRules has it as it is, with the type TERM
 */
public record DefinedPredicate(String name, TypedPredicate forSql, TypedPredicate forRules) {
  /** Adds a rule to {@code rules} if SQL cannot read the predicate as it is. */
  static DefinedPredicate of(PredicateSignature signature, List<Rule> rules) {
    Literal.Atom row = Atoms.open(signature.predicate());
    List<Column> forRules = new ArrayList<>();
    List<Column> forSql = new ArrayList<>();
    List<Term> shown = new ArrayList<>(row.arguments());
    List<Literal> body = new ArrayList<>(List.of(row));
    for (int i = 0; i < signature.arity(); i++) {
      Type type = TypeLattice.isNone(signature.type(i)) ? TypeLattice.VARCHAR : signature.type(i);
      boolean asText = type.kind() == Type.Kind.TERM;
      Term value = row.arguments().get(i);
      forRules.add(new Column(signature.columnName(i), type, true));
      forSql.add(new Column(signature.columnName(i), asText ? TypeLattice.VARCHAR : type, true));
      if (asText) {
        shown.set(i, new Term.Variable("Text" + i));
        body.add(new Literal.Equal(shown.get(i), Term.call(ValueNotation.DATABASE, value)));
      }
    }
    Predicate predicate = signature.predicate();
    if (!forSql.equals(forRules)) {
      predicate = Predicate.set(predicate.name() + "#text", predicate.arity());
      rules.add(new Rule(new Literal.Atom(predicate, shown), body, signature.location()));
    }
    return new DefinedPredicate(
        signature.name(),
        new TypedPredicate(predicate, forSql),
        new TypedPredicate(signature.predicate(), forRules));
  }
}
