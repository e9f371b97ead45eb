package io.herbrand.engine.ir;

import io.herbrand.engine.ir.Term.Variable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One conjunct of a rule's body in the IR. The order of conjuncts does not change the solutions,
 * with one exception: a literal that is not deterministic, a <em>draw</em>, is evaluated once for
 * each solution of the literals before it, duplicates included.
 */
public sealed interface Literal extends Serializable {
  /** The variables that a generator or nested body binds, or matches if they are bound. */
  default List<Variable> outputs() {
    return List.of();
  }

  /** A row of a relation. A call among the arguments needs its variables bound elsewhere. */
  record Atom(Predicate predicate, List<Term> arguments) implements Literal {
    public Atom {
      arguments = List.copyOf(arguments);
      if (arguments.size() != predicate.arity()) {
        throw new IllegalArgumentException(predicate + " applied to " + arguments);
      }
    }

    /** The same arguments under another predicate. */
    public Atom withPredicate(Predicate other) {
      return new Atom(other, arguments);
    }

    /** The arguments in some columns. */
    public List<Term> pick(List<Integer> columns) {
      List<Term> terms = new ArrayList<>();
      for (int column : columns) {
        terms.add(arguments.get(column));
      }
      return terms;
    }

    /** An atom of another predicate with the arguments in some columns. */
    public Atom project(List<Integer> columns, Predicate other) {
      return new Atom(other, pick(columns));
    }

    /** The columns that hold a constant or one of these variables. */
    public List<Integer> columnsBoundBy(Set<Variable> variables) {
      List<Integer> columns = new ArrayList<>();
      for (int column = 0; column < arguments.size(); column++) {
        Term argument = arguments.get(column);
        if (argument instanceof Term.Constant || variables.contains(argument)) {
          columns.add(column);
        }
      }
      return columns;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Atom that
          && predicate.equals(that.predicate)
          && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
      return 31 * predicate.hashCode() + arguments.hashCode();
    }

    @Override
    public String toString() {
      return predicate.name()
          + (arguments.isEmpty() ? "" : "(" + IrPrinting.join(arguments, ",") + ")");
    }
  }

  /** Both sides are the identical value. A side that is an unbound variable gets bound. */
  record Equal(Term left, Term right) implements Literal {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Equal that && left.equals(that.left) && right.equals(that.right);
    }

    @Override
    public int hashCode() {
      return 31 * left.hashCode() + right.hashCode();
    }

    @Override
    public String toString() {
      return left + " = " + right;
    }
  }

  /** The condition is true: not false and not NULL. */
  record Test(Term condition) implements Literal {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Test that && condition.equals(that.condition);
    }

    @Override
    public int hashCode() {
      return condition.hashCode();
    }

    @Override
    public String toString() {
      return condition.toString();
    }
  }

  /**
   * A row that the generator gives for the arguments. Outputs that are bound already must match.
   */
  record Generate(Generator generator, List<Term> arguments, List<Variable> outputs)
      implements Literal {
    public Generate {
      arguments = List.copyOf(arguments);
      outputs = List.copyOf(outputs);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Generate that
          && generator.equals(that.generator)
          && arguments.equals(that.arguments)
          && outputs.equals(that.outputs);
    }

    @Override
    public int hashCode() {
      return Objects.hash(generator, arguments, outputs);
    }

    @Override
    public String toString() {
      return outputs + " in " + generator.symbol() + "(" + IrPrinting.join(arguments, ",") + ")";
    }
  }

  /**
   * A literal with a body of its own, which is solved for each binding of its inputs. Apart from
   * those and its outputs, its variables occur nowhere else in the rule.
   */
  sealed interface Nested extends Literal {
    /** Every variable that the enclosing body passes in. That body must bind them. */
    List<Variable> inputs();

    List<Literal> body();

    /** The same literal around another body. */
    Nested withBody(List<Literal> body);
  }

  /** The body has a solution (a semi-join) or, if negated, has none (an anti-join). */
  record Exists(boolean negated, List<Variable> inputs, List<Literal> body) implements Nested {
    public Exists {
      inputs = List.copyOf(inputs);
      body = List.copyOf(body);
    }

    @Override
    public Exists withBody(List<Literal> body) {
      return new Exists(negated, inputs, body);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Exists that
          && negated == that.negated
          && inputs.equals(that.inputs)
          && body.equals(that.body);
    }

    @Override
    public int hashCode() {
      return 31 * inputs.hashCode() + body.hashCode();
    }

    @Override
    public String toString() {
      return (negated ? "not {" : "exists {") + IrPrinting.join(body, ", ") + "}";
    }
  }

  /** Each solution of the body or, if it has none, one in which the outputs are NULL. */
  record Outer(List<Variable> inputs, List<Variable> outputs, List<Literal> body)
      implements Nested {
    public Outer {
      inputs = List.copyOf(inputs);
      outputs = List.copyOf(outputs);
      body = List.copyOf(body);
    }

    @Override
    public Outer withBody(List<Literal> body) {
      return new Outer(inputs, outputs, body);
    }

    @Override
    public String toString() {
      return "outer {" + IrPrinting.join(body, ", ") + "}";
    }
  }

  /**
   * One solution for each distinct value of {@code groups} among the body's solutions, with the
   * results of the calls. Without {@code groups} there is exactly one, even for an empty body.
   */
  record Aggregate(
      List<Variable> inputs, List<Variable> groups, List<AggregateCall> calls, List<Literal> body)
      implements Nested {
    public Aggregate {
      inputs = List.copyOf(inputs);
      groups = List.copyOf(groups);
      calls = List.copyOf(calls);
      body = List.copyOf(body);
    }

    @Override
    public List<Variable> outputs() {
      List<Variable> outputs = new ArrayList<>(groups);
      calls.forEach(call -> outputs.add(call.result()));
      return outputs;
    }

    /** Whether a solution of the body that comes twice changes a result. */
    public boolean countsDuplicates() {
      return calls.stream().anyMatch(AggregateCall::countsDuplicates);
    }

    @Override
    public Aggregate withBody(List<Literal> body) {
      return new Aggregate(inputs, groups, calls, body);
    }

    @Override
    public String toString() {
      String grouping = groups.isEmpty() ? "" : " by " + IrPrinting.join(groups, ",");
      return "{%s%s : %s}"
          .formatted(IrPrinting.join(calls, ", "), grouping, IrPrinting.join(body, ", "));
    }
  }
}
