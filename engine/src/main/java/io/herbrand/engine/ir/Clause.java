package io.herbrand.engine.ir;

import io.herbrand.storage.diagnostic.Location;
import java.util.List;

/**
 * A rule of the IR with any number of head atoms, one of which holds for each solution of the body.
 * With no atom it is a constraint. The head's arguments are variables of the body or constants.
 */
public record Clause(List<Literal.Atom> head, List<Literal> body, Location location) {
  public Clause {
    head = List.copyOf(head);
    body = List.copyOf(body);
  }

  @Override
  public String toString() {
    return (IrPrinting.join(head, " v ") + " :- " + IrPrinting.join(body, ", ")).strip() + ".";
  }
}
