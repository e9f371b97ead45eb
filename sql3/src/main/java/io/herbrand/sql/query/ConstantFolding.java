package io.herbrand.sql.query;

import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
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
import java.util.Set;

/** Computes the parts of conditions that depend on no row, so that a source can be told of them. */
final class ConstantFolding {
  private static final Predicate RESULT = Predicate.bag("value", 1);

  private final Dictionary words = new Dictionary();
  private final EvaluationOptions options;
  private final RunContext context;

  ConstantFolding(EvaluationOptions options, RunContext context) {
    this.options = options.withProfile(null);
    this.context = context;
  }

  /** The same program, with values for the calls in conditions that have no variables. */
  Program apply(Program program) {
    return program.withRules(
        program.rules().stream().map(rule -> rule.with(rule.head(), fold(rule.body()))).toList());
  }

  /**
   * For analysis only: it lacks false bodies, the inputs of LIMIT 0, and all that only they read.
   */
  static Program withoutDeadParts(Program program, List<Predicate> outputs) {
    Program pruned =
        new Program(
            program.rules().stream()
                .map(rule -> rule.with(rule.head(), prune(rule.body())))
                .toList(),
            program.transforms().stream()
                .filter(each -> each.operator().rowsNeeded() > 0)
                .toList());
    Set<Predicate> live = DependencyGraph.of(pruned).reachableFrom(outputs);
    return new Program(
        pruned.rules().stream().filter(rule -> live.contains(rule.head().predicate())).toList(),
        pruned.transforms().stream().filter(each -> live.contains(each.output())).toList());
  }

  private static List<Literal> prune(List<Literal> body) {
    if (body.stream().anyMatch(ConstantFolding::isFalse)) {
      return List.of();
    }
    return body.stream()
        .map(
            each ->
                each instanceof Literal.Nested nested
                    ? nested.withBody(prune(nested.body()))
                    : each)
        .toList();
  }

  private static boolean isFalse(Literal literal) {
    if (literal instanceof Literal.Equal equal) {
      return equal.left() instanceof Term.Constant
          && equal.right() instanceof Term.Constant
          && !equal.left().equals(equal.right());
    }
    return literal instanceof Literal.Test test
        && test.condition() instanceof Term.Constant
        && !test.condition().equals(Term.TRUE);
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
    Rule fact = new Rule(new Literal.Atom(RESULT, List.of(call)), List.of(), null);
    Query query = new Query(new Program(List.of(fact)), Map.of(), List.of(RESULT));
    long[] word = new long[1];
    MemoryBudget evaluation = context.openScope();
    try {
      Evaluator evaluator = new Evaluator(words, options, context.onOneThread());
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
}
