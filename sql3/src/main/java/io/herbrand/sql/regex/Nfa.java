package io.herbrand.sql.regex;

import io.herbrand.sql.regex.Subexpression.Alternatives;
import io.herbrand.sql.regex.Subexpression.BackReference;
import io.herbrand.sql.regex.Subexpression.Condition;
import io.herbrand.sql.regex.Subexpression.Group;
import io.herbrand.sql.regex.Subexpression.OneOf;
import io.herbrand.sql.regex.Subexpression.Repetition;
import io.herbrand.sql.regex.Subexpression.Sequence;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Thompson's nondeterministic automaton for a part of a regular expression, or for its mirror
 * image. A back reference stands for anything that its group could match, so with one the automaton
 * accepts too much.
 */
final class Nfa {
  static final int ACCEPT = 0;
  private static final int MAX_NODES = 500_000;

  /** They are the bits of a number that also has to hold a character. */
  private static final int MAX_CONSTRAINTS = 40;

  /** A state, and the ways out of it. */
  sealed interface Node {}

  record Read(IntPredicate characters, int next) implements Node {}

  record Check(int constraint, int next) implements Node {}

  record Fork(List<Integer> next) implements Node {}

  private final boolean backward;
  private final List<Node> nodes = new ArrayList<>(List.of(new Fork(List.of())));
  private final List<RegexAssertion> constraints = new ArrayList<>();
  private final int entry;

  Nfa(Subexpression expression, boolean backward) {
    this.backward = backward;
    this.entry = add(expression, ACCEPT, true);
  }

  int entry() {
    return entry;
  }

  Node node(int number) {
    return nodes.get(number);
  }

  List<RegexAssertion> constraints() {
    return constraints;
  }

  static HerbrandException tooComplex() {
    return new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "the regular expression is too complex")
        .withHint("split it up, or use smaller counts in {m,n}");
  }

  /** Adds the nodes that match an expression and then go on to {@code next}; gives the first. */
  private int add(Subexpression expression, int next, boolean constrained) {
    Subexpression.Shape shape = expression.shape();
    if (shape instanceof OneOf one) {
      return add(new Read(one.characters(), next));
    } else if (shape instanceof Condition condition) {
      return add(
          constrained
              ? new Check(numberOf(condition.constraint()), next)
              : new Fork(List.of(next)));
    } else if (shape instanceof Group group) {
      return add(group.body(), next, constrained);
    } else if (shape instanceof Repetition loop) {
      return repeat(loop.body(), loop.min(), loop.max(), next, constrained);
    } else if (shape instanceof BackReference copy) {
      // The constraints held where the group matched, and need not hold again.
      return repeat(copy.group().body(), copy.min(), copy.max(), next, false);
    } else if (shape instanceof Alternatives choice) {
      return add(
          new Fork(choice.branches().stream().map(each -> add(each, next, constrained)).toList()));
    }
    List<Subexpression> parts = ((Sequence) shape).parts();
    // An empty sequence gets a node too, so that the limit on nodes also bounds the work.
    int first = parts.isEmpty() ? add(new Fork(List.of(next))) : next;
    for (int i = 0; i < parts.size(); i++) {
      first = add(parts.get(backward ? i : parts.size() - 1 - i), first, constrained);
    }
    return first;
  }

  private int add(Node node) {
    if (nodes.size() == MAX_NODES) {
      throw tooComplex();
    }
    nodes.add(node);
    return nodes.size() - 1;
  }

  private int repeat(Subexpression body, int min, int max, int next, boolean constrained) {
    int first = add(new Fork(List.of(next)));
    int copies = min;
    if (max == Subexpression.UNBOUNDED) {
      int again = add(body, first, constrained);
      nodes.set(first, new Fork(List.of(again, next)));
      if (min > 0) {
        first = again;
        copies--;
      }
    } else {
      for (int count = min; count < max; count++) {
        first = add(new Fork(List.of(add(body, first, constrained), next)));
      }
    }
    for (int count = 0; count < copies; count++) {
      first = add(body, first, constrained);
    }
    return first;
  }

  private int numberOf(RegexAssertion constraint) {
    if (!constraints.contains(constraint)) {
      if (constraints.size() == MAX_CONSTRAINTS) {
        throw tooComplex();
      }
      constraints.add(constraint);
    }
    return constraints.indexOf(constraint);
  }
}
