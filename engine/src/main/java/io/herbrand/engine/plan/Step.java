package io.herbrand.engine.plan;

import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One stage of a join plan, which drops, extends or multiplies rows of bound variables. */
public sealed interface Step {
  /** Holds bits, not a value: it lets one row stand for up to 64. */
  Variable MASK = new Variable("@mask");

  /** The variables that it needs from earlier steps, and maybe some of its own. */
  Set<Variable> reads();

  /**
   * One row for each row of the predicate that has the keys, binding {@code variables} to its
   * {@code columns}. Keys are variables or constants.
   */
  record Probe(
      Predicate predicate,
      List<Integer> keyColumns,
      List<Term> keys,
      List<Integer> columns,
      List<Variable> variables)
      implements Step {
    @Override
    public Set<Variable> reads() {
      return Variables.ofTerms(keys);
    }
  }

  /** Keeps the rows whose keys are, or if negated are not, in the predicate. */
  record Member(boolean negated, Predicate predicate, List<Integer> keyColumns, List<Term> keys)
      implements Step {
    @Override
    public Set<Variable> reads() {
      return Variables.ofTerms(keys);
    }
  }

  /**
   * Merges neighbouring rows that differ only in a variable, and there only within one block of 64
   * words. From here on the variable names the block, and {@link #MASK} has a bit for each word.
   */
  record Pack(Variable variable) implements Step {
    @Override
    public Set<Variable> reads() {
      return Variables.of(variable);
    }
  }

  /** A probe by one key for one column, whose words come as {@link Pack} leaves them. */
  record PackedProbe(Probe probe) implements Step {
    /** The key column and the column that is read. */
    public List<Integer> pair() {
      return List.of(probe.keyColumns().get(0), probe.columns().get(0));
    }

    @Override
    public Set<Variable> reads() {
      return probe.reads();
    }
  }

  /**
   * Binds a variable that several atoms share. Each branch probes one of them and checks the
   * others, and each row takes the branch with the fewest candidates: a worst-case-optimal join.
   */
  record Intersect(List<Branch> branches) implements Step {
    /** One way to solve the atoms. */
    public record Branch(Probe probe, List<Step> checks) {}

    @Override
    public Set<Variable> reads() {
      Set<Variable> reads = new LinkedHashSet<>();
      for (Branch branch : branches) {
        reads.addAll(branch.probe().reads());
      }
      return reads;
    }
  }

  /** May drop rows that agree with an earlier one on all live variables. It only saves work. */
  record Distinct(List<Variable> variables) implements Step {
    @Override
    public Set<Variable> reads() {
      return new LinkedHashSet<>(variables);
    }
  }

  /** Binds a variable to a value. */
  record Assign(Variable variable, Term value) implements Step {
    @Override
    public Set<Variable> reads() {
      return Variables.of(value);
    }
  }

  /** Keeps the rows for which the condition is true. */
  record Filter(Term condition) implements Step {
    @Override
    public Set<Variable> reads() {
      return Variables.of(condition);
    }
  }

  /** One row for each that the generator gives. */
  record Generate(Generator generator, List<Term> arguments, List<Variable> targets)
      implements Step {
    @Override
    public Set<Variable> reads() {
      return Variables.ofTerms(arguments);
    }
  }

  /** Solves a nested literal, whose outputs go to {@code targets}, by a plan of its own. */
  record Nested(Literal.Nested literal, JoinPlan plan, List<Variable> targets) implements Step {
    @Override
    public Set<Variable> reads() {
      return new LinkedHashSet<>(literal.inputs());
    }
  }
}
