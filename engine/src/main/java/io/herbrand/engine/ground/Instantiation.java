package io.herbrand.engine.ground;

import io.herbrand.engine.analysis.GuessedPredicates;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.WeakConstraint;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Numbers the atoms that the evaluator has derived, and turns the rule instances into ground rules.
 */
final class Instantiation {
  private static final int ROWS_PER_CHECK = 1 << 10;

  private final Map<Predicate, Relation> relations;
  private final Dictionary dictionary;
  private final MemoryBudget budget;
  private final RunContext context;
  private final GroundProgram program;
  private final AggregateInterner aggregates;
  private final Map<Predicate, AtomTable> guessedAtoms = new LinkedHashMap<>();
  private final Map<Predicate, AtomTable> evaluatedAtoms = new HashMap<>();
  private final LiteralBuffer head = new LiteralBuffer();
  private final LiteralBuffer body = new LiteralBuffer();

  Instantiation(
      Map<Predicate, Relation> relations,
      GuessedPredicates guessing,
      Dictionary dictionary,
      MemoryBudget budget,
      RunContext context) {
    this.relations = relations;
    this.dictionary = dictionary;
    this.budget = budget;
    this.context = context;
    this.program = new GroundProgram(budget);
    this.aggregates = new AggregateInterner(program, dictionary);
    for (Predicate predicate : guessing.guessed()) {
      context.check();
      Relation certain =
          relations.getOrDefault(
              GroundingRules.certain(predicate), new Rows(predicate.arity(), budget));
      guessedAtoms.put(predicate, new AtomTable(rowsOf(predicate), certain, program, budget));
    }
  }

  void addRules(Clause clause, RuleTemplate template) {
    MemoryBudget account = budget.account();
    try {
      RuleInstances instances = new RuleInstances(template, this, account);
      int[][] headAtoms = instances.atoms(clause.head());
      for (int row = 0; row < instances.size(); row++) {
        if (readHead(headAtoms, row) && readBody(instances, row)) {
          program.addRule(head.array(), head.size(), body.array(), body.size());
        }
      }
    } catch (HerbrandException e) {
      throw e.at(clause.location());
    } finally {
      account.releaseAll();
    }
  }

  void addWeakConstraints(WeakConstraint weak, RuleTemplate template) {
    MemoryBudget account = budget.account();
    try {
      RuleInstances instances = new RuleInstances(template, this, account);
      long[] weights = instances.column(weak.weight());
      long[] levels = instances.column(weak.level());
      for (int row = 0; row < instances.size(); row++) {
        if (readBody(instances, row)) {
          program.addWeakConstraint(
              new GroundProgram.Weak(
                  body.sorted(), integer("weight", weights[row]), integer("level", levels[row])));
        }
      }
    } catch (HerbrandException e) {
      throw e.at(weak.location());
    } finally {
      account.releaseAll();
    }
  }

  Grounding result(List<Predicate> wanted) {
    Map<Predicate, Relation> evaluated = new LinkedHashMap<>();
    for (Predicate predicate : wanted) {
      if (!guessedAtoms.containsKey(predicate)) {
        evaluated.put(predicate, rowsOf(predicate));
      }
    }
    return new Grounding(program, guessedAtoms, evaluated);
  }

  /** False if the head holds anyway. */
  private boolean readHead(int[][] headAtoms, int row) {
    head.clear();
    for (int[] atoms : headAtoms) {
      if (atoms[row] == AtomTable.CERTAIN) {
        return false;
      }
      head.add(atoms[row]);
    }
    return true;
  }

  private boolean readBody(RuleInstances instances, int row) {
    if (row % ROWS_PER_CHECK == 0) {
      context.check();
    }
    return instances.readBody(row, body);
  }

  private long integer(String role, long word) {
    Value value = dictionary.decode(word);
    if (value instanceof Value.Int whole) {
      return whole.value();
    }
    throw new HerbrandException(
            ErrorCode.TYPE_MISMATCH,
            "the " + role + " of a weak constraint must be an integer, but is " + value)
        .withHint("check which column the " + role + " comes from");
  }

  Relation rowsOf(Predicate predicate) {
    return Objects.requireNonNull(relations.get(predicate));
  }

  AtomTable atomsOf(Predicate predicate) {
    AtomTable guessed = guessedAtoms.get(predicate);
    return guessed != null
        ? guessed
        : evaluatedAtoms.computeIfAbsent(
            predicate, key -> new AtomTable(rowsOf(key), rowsOf(key), program, budget));
  }

  AggregateInterner aggregates() {
    return aggregates;
  }

  Dictionary dictionary() {
    return dictionary;
  }
}
