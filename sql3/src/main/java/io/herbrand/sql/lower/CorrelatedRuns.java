package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.diagnostic.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a relation that is computed apart from the body that reads it: one for each value of
 * the outer columns that it depends on. Its predicates have those columns in front.
 *
 * @param domain all their values, or null if the relation has its one run in any case
 */
record CorrelatedRuns(List<Variable> outer, @Nullable Predicate domain, RuleBody reader) {
  /** The body of a new rule, in which the outer columns are bound. */
  RuleBody newBody() {
    return newBodyAt(reader.place());
  }

  /** The same, for a rule whose errors belong to another place than the reader's. */
  RuleBody newBodyAt(Location place) {
    RuleBody body = reader.detachAt(place);
    if (domain != null) {
      body.bind(domain, outer);
    }
    return body;
  }
}
