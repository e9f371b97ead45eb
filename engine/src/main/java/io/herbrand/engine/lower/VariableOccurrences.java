package io.herbrand.engine.lower;

import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.WrittenTerm;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the occurrences of variables in the syntax tree, from left to right. */
final class VariableOccurrences {
  private VariableOccurrences() {}

  static List<WrittenTerm.Variable> in(List<WrittenTerm> terms) {
    List<WrittenTerm.Variable> found = new ArrayList<>();
    collect(terms, found);
    return found;
  }

  /** Those that make a variable global: of an aggregate, only those in its guards. */
  static List<WrittenTerm.Variable> outsideSets(List<? extends Condition> conditions) {
    List<WrittenTerm.Variable> found = new ArrayList<>();
    for (Condition condition : conditions) {
      collect(termsOf(condition.positive()), found);
    }
    return found;
  }

  static List<WrittenTerm.Variable> insideSet(Condition.Aggregate aggregate) {
    List<WrittenTerm.Variable> found = in(aggregate.tuple());
    found.addAll(outsideSets(aggregate.body()));
    return found;
  }

  static Set<String> names(List<WrittenTerm.Variable> occurrences) {
    Set<String> names = new LinkedHashSet<>();
    for (WrittenTerm.Variable variable : occurrences) {
      if (!variable.isAnonymous()) {
        names.add(variable.name());
      }
    }
    return names;
  }

  private static List<WrittenTerm> termsOf(Condition condition) {
    if (condition instanceof Condition.Atom atom) {
      return atom.arguments();
    }
    if (condition instanceof Condition.Comparison comparison) {
      return List.of(comparison.left(), comparison.right());
    }
    if (condition instanceof Condition.Call call) {
      return call.arguments();
    }

    List<WrittenTerm> bounds = new ArrayList<>();
    for (Condition.Guard guard : ((Condition.Aggregate) condition).guards()) {
      bounds.add(guard.bound());
    }
    return bounds;
  }

  private static void collect(List<WrittenTerm> terms, List<WrittenTerm.Variable> found) {
    for (WrittenTerm term : terms) {
      if (term instanceof WrittenTerm.Variable variable) {
        found.add(variable);
      } else {
        collect(term.parts(), found);
      }
    }
  }
}
