package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Predicate;
import org.jspecify.annotations.Nullable;

/** A column of which only the least or the greatest value matters, for each value of the others. */
public record Extremum(int column, boolean wantsLeast) {
  /** That of a predicate which is {@code MIN} or {@code MAX}, else null. */
  public static @Nullable Extremum of(Predicate predicate) {
    if (predicate.isSet() || predicate.isBag()) {
      return null;
    }
    return new Extremum(predicate.arity() - 1, predicate.semantics() == Predicate.Semantics.MIN);
  }

  public Standard operator() {
    return wantsLeast ? Standard.MIN : Standard.MAX;
  }

  public String keyword() {
    return operator().symbol();
  }
}
