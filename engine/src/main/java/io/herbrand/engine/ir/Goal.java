package io.herbrand.engine.ir;

import io.herbrand.storage.diagnostic.Location;
import java.util.List;

/**
 * The query of a rule program, after lowering.
 *
 * @param answer the variables that an answer shows, in the order in which the user first wrote them
 */
public record Goal(List<Term.Variable> answer, List<Literal> body, Location location) {
  public Goal {
    answer = List.copyOf(answer);
    body = List.copyOf(body);
  }

  @Override
  public String toString() {
    return IrPrinting.join(body, ", ") + "?";
  }
}
