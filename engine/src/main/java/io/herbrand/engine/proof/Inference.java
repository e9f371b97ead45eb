package io.herbrand.engine.proof;

import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule of the program in the form in which a proof uses it. The arguments of its head and
 * premises are variables and constants.
 *
 * @param parts the body, in the order in which it was written
 * @param texts what a step that uses it says: one text, or one for each value of {@link #FACT}
 * @param isStep false if it only passes on its parts, as the rule of a helper does
 */
record Inference(
    Atom head, List<Part> parts, List<String> texts, boolean isStep, @Nullable Location location) {
  /** The number of a fact, where one inference stands for all facts of a predicate. */
  static final Variable FACT = new Variable("#fact");

  Inference(Atom head, List<Part> parts, String text, boolean isStep, @Nullable Location location) {
    this(head, parts, List.of(text), isStep, location);
  }

  /** How a part shows in a proof. */
  enum Role {
    /** It has one atom, whose row is a step. */
    PREMISE,
    /** A leaf that says what held. */
    CONDITION,
    /** It shows only if it fails. */
    SILENT,
    /** It computes the head. */
    HEAD
  }

  /**
   * The literals of one condition.
   *
   * @param written its text, if it comes from a rule program
   */
  record Part(Role role, List<Literal> literals, @Nullable String written) {
    Atom premise() {
      return Atoms.in(literals).get(0);
    }

    boolean isShown() {
      return role == Role.PREMISE || role == Role.CONDITION;
    }
  }

  String text(PartialSolution values) {
    return texts.get(texts.size() == 1 ? 0 : Math.toIntExact(values.valueOf(FACT)));
  }

  List<Literal> body() {
    List<Literal> body = new ArrayList<>();
    parts.forEach(part -> body.addAll(part.literals()));
    return body;
  }

  List<Variable> variables() {
    return List.copyOf(Variables.ofBody(body()));
  }

  /** How much deeper a proof of the head is than those of the parts. */
  int weight() {
    return isStep && parts.stream().anyMatch(Part::isShown) ? 1 : 0;
  }
}
