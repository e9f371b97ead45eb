package io.herbrand.engine.frontend.diagnosis;

import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.ProgramParser;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;

/**
 * A hypothesis or an observation of a diagnostic problem, as it was written.
 *
 * @param negated whether {@code not} stands before the atom
 */
record GroundLiteral(Condition.Atom atom, boolean negated) {
  /** The two kinds of file that hold such literals. */
  enum Role {
    HYPOTHESIS("a hypothesis", "a .hyp file holds ground atoms such as ab(gate1)."),
    OBSERVATION("an observation", "a .obs file holds ground literals such as out(1). or not lit.");

    private final String noun;
    private final String hint;

    Role(String noun, String form) {
      this.noun = noun;
      hint = form + " Rules belong in the theory";
    }

    private HerbrandException cannot(String what, Location location) {
      return new HerbrandException(ErrorCode.SYNTAX, noun + " cannot " + what)
          .at(location)
          .withHint(hint);
    }
  }

  static List<GroundLiteral> read(
      List<ProgramSource> sources, Role role, NamedConstants constants) {
    List<GroundLiteral> literals = new ArrayList<>();
    for (ProgramSource source : sources) {
      for (Condition written : ProgramParser.parseLiterals(source, constants, role.hint)) {
        literals.add(of(written, role));
      }
    }
    return literals;
  }

  private static GroundLiteral of(Condition written, Role role) {
    Condition positive = written.positive();
    boolean negated = written instanceof Condition.Not;
    if (!(positive instanceof Condition.Atom atom)) {
      throw role.cannot("be a comparison, a built-in or an aggregate", positive.location());
    }
    if (negated && role == Role.HYPOTHESIS) {
      throw role.cannot("begin with 'not'", written.location());
    }
    if (!atom.columns().isEmpty()) {
      throw role.cannot("have named arguments", atom.location());
    }
    checkGround(atom.arguments(), role);
    return new GroundLiteral(atom, negated);
  }

  private static void checkGround(List<WrittenTerm> terms, Role role) {
    for (WrittenTerm term : terms) {
      if (term instanceof WrittenTerm.Variable variable) {
        throw role.cannot("hold the variable " + variable.name(), term.location());
      }
      if (term instanceof WrittenTerm.Best) {
        throw role.cannot("hold #min or #max", term.location());
      }
      checkGround(term.parts(), role);
    }
  }
}
