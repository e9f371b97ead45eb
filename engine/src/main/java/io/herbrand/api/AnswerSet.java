package io.herbrand.api;

import io.herbrand.engine.reason.Interpretation;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * One answer set of a {@link Reasoner}'s program. It never changes, and stays valid after its
 * stream has moved on.
 */
public final class AnswerSet {
  private final GroundedQuestion question;
  private final Interpretation atoms;

  AnswerSet(GroundedQuestion question, Interpretation atoms) {
    this.question = question;
    this.atoms = atoms;
  }

  /**
   * The arguments of each true atom of a predicate, in ascending order. A true atom without
   * arguments gives one empty list.
   *
   * @param predicate its name, which begins with {@code -} for a strong negation
   * @throws IllegalArgumentException if {@link Reasoner#answerSets} was given only other predicates
   */
  public List<List<Term>> atoms(String predicate) {
    return question.rows(predicate, atoms);
  }

  /** The cost at each level of the weak constraints, by ascending level. Empty if there is none. */
  public SortedMap<Long, Long> cost() {
    SortedMap<Long, Long> cost = new TreeMap<>();
    for (int i = 0; i < atoms.cost().size(); i++) {
      cost.put(question.levels().get(i), atoms.cost().get(i));
    }
    return Collections.unmodifiableSortedMap(cost);
  }

  /** The atoms in braces, as in <code>{p(1), q}</code>. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (String predicate : question.predicates()) {
      for (List<Term> row : atoms(predicate)) {
        StringJoiner atom = new StringJoiner(",", predicate + "(", ")").setEmptyValue(predicate);
        row.forEach(term -> atom.add(term.toString()));
        text.add(atom.toString());
      }
    }
    return text.toString();
  }
}
