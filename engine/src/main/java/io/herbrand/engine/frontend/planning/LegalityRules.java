package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.syntax.BuiltinPredicate;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.engine.syntax.PlanningProgram.Declaration;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes the conditions under which a fluent or an action is legal. That is mostly one atom of
 * {@link StepRole#LEGAL}. A type such as {@code #int(X), #int(Y)} has too many instances to list,
 * so it is copied into the rule, where it only has to check values that other atoms supply.
 */
final class LegalityRules {
  private final Map<String, Declaration> copied = new HashMap<>();
  private int variables;

  void declare(List<Declaration> declarations) {
    Set<String> seen = new HashSet<>();
    for (Declaration declaration : declarations) {
      String name = declaration.atom().predicate();
      if (seen.add(name) && spansIntegers(declaration) && isGeneral(declaration.atom())) {
        copied.put(name, declaration);
      } else {
        copied.remove(name);
      }
    }
  }

  List<Condition> of(Atom atom) {
    Declaration declaration = copied.get(atom.unsigned());
    if (declaration == null) {
      return List.of(StepRole.LEGAL.of(atom));
    }
    List<WrittenTerm> arguments = SyntaxLiterals.replace(atom.arguments(), this::namedIfAnonymous);
    Map<String, WrittenTerm> values = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      WrittenTerm.Variable parameter = (WrittenTerm.Variable) declaration.atom().arguments().get(i);
      values.put(parameter.name(), arguments.get(i));
    }
    List<Condition> conditions = new ArrayList<>();
    for (Condition required : declaration.requires()) {
      conditions.add(SyntaxLiterals.replace(required, term -> substitute(term, values)));
    }
    return conditions;
  }

  WrittenTerm namedIfAnonymous(WrittenTerm term) {
    boolean anonymous = term instanceof WrittenTerm.Variable variable && variable.isAnonymous();
    return anonymous ? fresh(term.location()) : term;
  }

  /** A variable that no text can spell. */
  WrittenTerm fresh(Location location) {
    return new WrittenTerm.Variable("_" + ++variables, location);
  }

  private WrittenTerm substitute(WrittenTerm term, Map<String, WrittenTerm> values) {
    return term instanceof WrittenTerm.Variable variable && !variable.isAnonymous()
        ? values.computeIfAbsent(variable.name(), local -> fresh(term.location()))
        : term;
  }

  private static boolean spansIntegers(Declaration declaration) {
    return declaration.requires().stream()
        .anyMatch(
            literal ->
                literal instanceof Condition.Call call && call.predicate() == BuiltinPredicate.INT);
  }

  /** Whether its arguments are distinct variables. */
  private static boolean isGeneral(Atom atom) {
    Set<String> names = new HashSet<>();
    return atom.arguments().stream()
        .allMatch(term -> term instanceof WrittenTerm.Variable each && names.add(each.name()));
  }
}
