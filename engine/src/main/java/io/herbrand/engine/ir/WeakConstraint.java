package io.herbrand.engine.ir;

import io.herbrand.storage.diagnostic.Location;
import java.util.List;

/**
 * A weak constraint of the IR: each solution of the body costs {@code weight} at {@code level}. A
 * higher level counts first.
 */
public record WeakConstraint(List<Literal> body, Term weight, Term level, Location location) {
  public WeakConstraint {
    body = List.copyOf(body);
  }

  @Override
  public String toString() {
    return ":~ " + IrPrinting.join(body, ", ") + ". [" + weight + ":" + level + "]";
  }
}
