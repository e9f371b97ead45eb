package io.herbrand.spark.program;

import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.syntax.BuiltinPredicate;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the first statement of a parsed program that Spark cannot run. */
final class ClusterRefusals {

  private static final String NEEDS_DATASET =
      "give the other database's table as an input or an output";
  private static final String NEEDS_SEARCH =
      "that needs a search for answer sets: derive the stratified part on Spark, and run the rest"
          + " on its result with ./herbrand";

  private ClusterRefusals() {}

  /** Gives the names of the predicates that the rules and the constraints read. */
  static Set<String> check(List<ProgramStatement> statements) {
    List<Rule> outline = new ArrayList<>();
    Set<String> read = new HashSet<>();
    for (ProgramStatement statement : statements) {
      statement.accept(new KindCheck());
      if (statement instanceof ProgramStatement.Implication rule) {
        List<Literal> body = outlineOf(rule.body());
        Atoms.in(body).forEach(atom -> read.add(atom.predicate().name()));
        if (!rule.head().isEmpty() && !body.isEmpty()) {
          outline.add(new Rule(outlineOf(rule.head().get(0)), body, rule.location()));
        }
      }
    }
    DependencyGraph graph = DependencyGraph.of(new Program(outline));
    graph.checkStratifiedApartFromNegation();
    graph.unstratifiedCycle().ifPresent(ClusterRefusals::refuse);
    return read;
  }

  /** Refuses the kinds of statement that need a search, or that reach another database. */
  private static final class KindCheck implements ProgramStatement.Visitor {
    @Override
    public void rule(ProgramStatement.Implication rule) {
      if (rule.head().size() > 1) {
        String head =
            rule.head().stream().map(Condition.Atom::predicate).collect(Collectors.joining(" v "));
        throw refusal("the disjunctive rule for " + head, rule.location(), NEEDS_SEARCH);
      }
    }

    @Override
    public void weakConstraint(ProgramStatement.Weak weak) {
      throw refusal("a weak constraint", weak.location(), NEEDS_SEARCH);
    }

    @Override
    public void query(ProgramStatement.Question query) {
      throw refusal(
          "a query", query.location(), "write it as a rule, and ask for that rule's head");
    }

    @Override
    public void importRows(ProgramStatement.Import statement) {
      throw refusal("#import or #export", statement.location(), NEEDS_DATASET);
    }

    @Override
    public void export(ProgramStatement.Export statement) {
      throw refusal("#import or #export", statement.location(), NEEDS_DATASET);
    }

    @Override
    public void maxInt(ProgramStatement.MaxInt statement) {}

    @Override
    public void load(ProgramStatement.Load statement) {}

    @Override
    public void dialect(ProgramStatement.DatabaseDialect statement) {}

    @Override
    public void columns(ProgramStatement.Columns statement) {}
  }

  private static void refuse(DependencyGraph.Cycle cycle) {
    String names =
        cycle.predicates().stream().map(Predicate::name).collect(Collectors.joining(" -> "));
    throw refusal(
        "the rule for %s, which recurses through negation: %s"
            .formatted(cycle.predicates().get(0).name(), names),
        cycle.location(),
        NEEDS_SEARCH);
  }

  /** The predicates that a body reads, without their arguments. */
  private static List<Literal> outlineOf(List<Condition> body) {
    List<Literal> outline = new ArrayList<>();
    for (Condition condition : body) {
      if (condition instanceof Condition.Atom atom) {
        outline.add(outlineOf(atom));
      } else if (condition instanceof Condition.Not not) {
        List<Literal> inner = outlineOf(List.of(not.condition()));
        if (not.condition() instanceof Condition.Atom) {
          outline.add(new Literal.Exists(true, List.of(), inner));
        } else {
          outline.addAll(inner);
        }
      } else if (condition instanceof Condition.Aggregate aggregate) {
        outline.add(aggregateOver(aggregate.body()));
      } else if (condition instanceof Condition.GroundAggregate aggregate) {
        aggregate.elements().forEach(element -> outline.add(aggregateOver(element.body())));
      } else if (condition instanceof Condition.Call call && isRandom(call)) {
        throw refusal(
            "#rand, since a task that is run again must give the same rows",
            call.location(),
            "add a column of random numbers to an input");
      }
    }
    return outline;
  }

  private static Literal.Atom outlineOf(Condition.Atom atom) {
    return new Literal.Atom(Predicate.set(atom.predicate(), 0), List.of());
  }

  private static Literal aggregateOver(List<Condition> body) {
    return new Literal.Aggregate(List.of(), List.of(), List.of(), outlineOf(body));
  }

  private static boolean isRandom(Condition.Call call) {
    return call.predicate() == BuiltinPredicate.RAND
        || call.predicate() == BuiltinPredicate.RAND_BETWEEN;
  }

  private static HerbrandException refusal(String what, @Nullable Location place, String hint) {
    return new HerbrandException(ErrorCode.NOT_SUPPORTED, "Spark cannot run " + what)
        .at(place)
        .withHint(hint);
  }
}
