package io.herbrand.sql.query;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Computes the parts of conditions that depend on no row, so that a table can be told of their
 * values.
 */
final class ConstantFolding {
  private static final Predicate RESULT = Predicate.bag("value", 1);

  private final Dictionary words = new Dictionary();
  private final RunContext context;

  ConstantFolding(RunContext context) {
    this.context = context;
  }

  /** The same program, with values for the calls in conditions that have no variables. */
  Program apply(Program program) {
    return program.withRules(
        program.rules().stream().map(rule -> rule.with(rule.head(), fold(rule.body()))).toList());
  }

  private List<Literal> fold(List<Literal> body) {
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

  private Term fold(Term term) {
    if (!(term instanceof Term.Call call)) {
      return term;
    }
    if (!Variables.of(call).isEmpty() || !Effects.isDeterministic(new Literal.Test(call))) {
      return new Term.Call(call.operator(), call.arguments().stream().map(this::fold).toList());
    }
    requireValues(call);
    Rule fact = new Rule(new Literal.Atom(RESULT, List.of(call)), List.of(), null);
    Query query = new Query(new Program(List.of(fact)), Map.of(), List.of(RESULT));
    long[] word = new long[1];
    MemoryBudget evaluation = context.openScope();
    try {
      Evaluator evaluator =
          new Evaluator(words, EvaluationOptions.defaults(), context.onOneThread());
      Relation result = Objects.requireNonNull(evaluator.evaluate(query).get(RESULT));
      if (result.size() != 1) {
        return call;
      }
      result.read(0, 0, 1, word);
    } catch (HerbrandException e) {
      // The query itself raises it, if a row gets that far.
      return call;
    } finally {
      context.closeScope(evaluation);
    }
    return new Term.Constant(words.decode(word[0]));
  }

  private static void requireValues(Term term) {
    if (term instanceof Term.Constant constant) {
      Parameters.requireValue(constant.value());
    } else if (term instanceof Term.Call call) {
      call.arguments().forEach(ConstantFolding::requireValues);
    }
  }
}
