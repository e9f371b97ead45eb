package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.engine.syntax.PlanningProgram.Declaration;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Knows the fluents and actions of a K program, and checks that each stands where it may. */
final class Vocabulary {
  /** What a predicate is. One that is not declared belongs to the background. */
  enum Kind {
    FLUENT("a fluent"),
    ACTION("an action"),
    BACKGROUND("not declared");

    private final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  /** The first declaration of each name. Others add legal instances. */
  private final Map<String, Declaration> declarations = new LinkedHashMap<>();

  private final Map<String, Atom> backgroundUses = new LinkedHashMap<>();

  void declare(Declaration declaration) {
    Atom atom = declaration.atom();
    if (atom.isStronglyNegated()) {
      throw error(atom, "a declaration cannot be negated")
          .withHint("leave out the sign; a fluent's declaration also covers its negation");
    }
    Declaration first = declarations.putIfAbsent(atom.predicate(), declaration);
    if (first != null && first.isAction() != declaration.isAction()) {
      throw error(atom, atom.predicate() + " is declared as a fluent and as an action")
          .withHint("rename this one, or that at " + first.atom().location());
    }
    checkUse(atom);
  }

  /** An atom for each fluent, or for each action, in the order of the declarations. */
  List<Atom> declared(Kind kind) {
    List<Atom> atoms = new ArrayList<>();
    for (Declaration declaration : declarations.values()) {
      if (kindOf(declaration.atom()) == kind) {
        atoms.add(declaration.atom());
      }
    }
    return atoms;
  }

  Kind kindOf(Atom atom) {
    Declaration declaration = declarations.get(atom.unsigned());
    if (declaration == null) {
      return Kind.BACKGROUND;
    }
    return declaration.isAction() ? Kind.ACTION : Kind.FLUENT;
  }

  /** The atom's kind, which must be one of those allowed in its place. */
  Kind check(Atom atom, Set<Kind> allowed, String hint) {
    Kind kind = kindOf(atom);
    if (!allowed.contains(kind)) {
      throw error(atom, atom.unsigned() + " is " + kind.description + ", and cannot stand here")
          .withHint(hint);
    }
    if (kind == Kind.BACKGROUND) {
      backgroundUses.putIfAbsent(atom.predicate(), atom);
    } else {
      checkUse(atom);
    }
    return kind;
  }

  /** Refuses a background that defines a declared name, and warns of names that nothing defines. */
  List<String> compareWithBackground(Set<String> defined) {
    for (Declaration declaration : declarations.values()) {
      Atom atom = declaration.atom();
      if (defined.contains(atom.predicate()) || defined.contains("-" + atom.predicate())) {
        throw error(
                atom,
                "%s is %s, but the background defines it"
                    .formatted(atom.predicate(), kindOf(atom).description))
            .withHint("rename one of the two; what holds at first is stated under initially:");
      }
    }
    List<String> warnings = new ArrayList<>();
    for (Atom atom : backgroundUses.values()) {
      if (!defined.contains(atom.predicate())) {
        warnings.add(
            "%s: %s is never true, as it is neither declared nor defined in the background"
                .formatted(atom.location(), atom.predicate()));
      }
    }
    return warnings;
  }

  private void checkUse(Atom atom) {
    String name = atom.unsigned();
    Declaration declaration = Objects.requireNonNull(declarations.get(name));
    int arity = atom.arguments().size();
    int declared = declaration.atom().arguments().size();
    if (arity != declared) {
      throw error(
              atom,
              "%s has %d argument%s here, but %d at %s"
                  .formatted(
                      name, arity, arity == 1 ? "" : "s", declared, declaration.atom().location()))
          .withHint("a fluent or an action has the same number of arguments everywhere");
    }
    if (!atom.columns().isEmpty()) {
      throw error(atom, "the arguments of " + name + " have no names")
          .withHint("give them by position");
    }
    if (declaration.isAction() && atom.isStronglyNegated()) {
      throw error(atom, "the action " + name + " cannot be strongly negated")
          .withHint("write not " + name + " for a step in which it is not done");
    }
  }

  private static HerbrandException error(Atom atom, String problem) {
    return new HerbrandException(ErrorCode.INVALID_STATEMENT, problem).at(atom.location());
  }
}
