package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.Goal;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.WeakConstraint;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers one rule, constraint or query with the types that the columns have at this moment. */
final class StatementLowering {
  private final ProgramStatement.WithBody statement;
  private final RuleContext context;
  private final BodyBuilder body;
  private final TermLowering terms;
  private final List<Literal.Atom> head = new ArrayList<>();
  private final Set<PredicateSignature> widened = new LinkedHashSet<>();

  StatementLowering(RuleContext context) {
    this.context = context;
    statement = context.statement();
    body = new BodyBuilder(context);
    terms = new TermLowering(body);
    BodyLowering.lower(context.body(), body);
    if (statement instanceof ProgramStatement.Implication rule) {
      for (Condition.Atom atom : rule.head()) {
        head.add(headAtom(atom, rule.body().isEmpty() && rule.head().size() == 1));
      }
    }
  }

  RuleContext context() {
    return context;
  }

  /** The predicates whose types the head has changed. */
  Set<PredicateSignature> widened() {
    return widened;
  }

  /** For a rule with one head atom. */
  WrittenRule asWritten(ProgramStatement.Implication original) {
    Rule rule = new Rule(head.get(0), body.literals(), statement.location());
    return new WrittenRule(original, rule, body.origins().of(body));
  }

  Clause asClause() {
    return new Clause(head, body.literals(), statement.location());
  }

  WeakConstraint asWeakConstraint(ProgramStatement.Weak weak) {
    Term weight = cost(weak.weight());
    Term level = cost(weak.level());
    return new WeakConstraint(body.literals(), weight, level, weak.location());
  }

  Goal asGoal() {
    List<Term.Variable> answer = new ArrayList<>();
    for (String name : context.globals()) {
      answer.add(new Term.Variable(name));
    }
    return new Goal(answer, body.literals(), statement.location());
  }

  private Term cost(@Nullable WrittenTerm written) {
    if (written == null) {
      return LoweredTerm.integer(1).term();
    }
    Term cost = body.simplify(terms.value(written)).term();
    if (cost instanceof Term.Constant constant && !(constant.value() instanceof Value.Int)) {
      throw new HerbrandException(ErrorCode.TYPE_MISMATCH, cost + " cannot be a weight or a level")
          .at(written.location())
          .withHint("write an integer, or a variable of the body");
    }
    return cost;
  }

  /** A name in place of a bound is mostly a missing {@code #const}, and would give no fact. */
  private LoweredTerm range(WrittenTerm range) {
    for (WrittenTerm bound : range.parts()) {
      LoweredTerm known = terms.constant(bound);
      if (known != null
          && known.term() instanceof Term.Constant constant
          && !(constant.value() instanceof Value.Int)) {
        throw new HerbrandException(ErrorCode.TYPE_MISMATCH, constant + " cannot bound a range")
            .at(bound.location())
            .withHint("write an integer, or a name that an earlier #const gives one");
      }
    }
    return BuiltinLowering.generate(terms.definedValues(range.parts()), body);
  }

  private Literal.Atom headAtom(Condition.Atom atom, boolean fact) {
    PredicateSignature signature =
        Objects.requireNonNull(context.signatures().findDefined(atom.predicate()));
    List<Term> arguments = new ArrayList<>();
    for (WrittenTerm written : atom.arguments()) {
      WrittenTerm argument = BestHeads.valueOf(written);
      int column = arguments.size();
      LoweredTerm value =
          fact && argument instanceof WrittenTerm.Range ? range(argument) : terms.value(argument);
      if (signature.widen(column, value.type())) {
        widened.add(signature);
      }
      arguments.add(body.simplify(value.storedAs(signature.type(column))).term());
    }
    return new Literal.Atom(signature.predicate(), arguments);
  }
}
