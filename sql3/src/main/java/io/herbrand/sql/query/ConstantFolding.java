package io.herbrand.sql.query;

import io.herbrand.engine.eval.operator.RowTerm;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.List;

/**
 * Computes the parts of conditions that depend on no row, so that a table can be told of their
 * values.
 */
final class ConstantFolding {

  private ConstantFolding() {}

  /** The same program, with values for the calls in conditions that have no variables. */
  static Program apply(Program program) {
    return program.withRules(
        program.rules().stream().map(rule -> rule.withBody(fold(rule.body()))).toList());
  }

  private static List<Literal> fold(List<Literal> body) {
    List<Literal> folded = new ArrayList<>();
    for (Literal literal : body) {
      if (literal instanceof Literal.Nested nested) {
        folded.add(nested.withBody(fold(nested.body())));
      } else if (literal instanceof Literal.Test test) {
        folded.add(new Literal.Test(fold(test.condition())));
      } else if (literal instanceof Literal.Equal equal) {
        folded.add(new Literal.Equal(fold(equal.left()), fold(equal.right())));
      } else {
        folded.add(literal);
      }
    }
    return folded;
  }

  /** The term with values for its parts that have no variables. */
  static Term fold(Term term) {
    if (!(term instanceof Term.Call call)) {
      return term;
    }
    if (!Variables.of(call).isEmpty() || !Effects.isDeterministic(new Literal.Test(call))) {
      return new Term.Call(
          call.operator(), call.arguments().stream().map(ConstantFolding::fold).toList());
    }
    Parameters.requireValues(call);
    Dictionary words = new Dictionary();
    try {
      return new Term.Constant(words.decode(new RowTerm(call, List.of(), words).evaluate()));
    } catch (HerbrandException e) {
      // The query itself raises it, if a row gets that far.
      return call;
    }
  }
}
