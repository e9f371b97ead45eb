package io.herbrand.sql.facts;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.List;
import java.util.Optional;

/**
 * One relation that {@code DATALOG SCHEMA} declares for a query over facts.
 *
 * @param name as SQL knows it
 * @param spelling as it was written, without quotes
 */
public record FactDeclaration(
    String name, String spelling, List<String> columns, Location location) {
  /** The predicate that is spelled so, or else the one whose name differs only in case. */
  Optional<Predicate> findIn(List<Predicate> predicates) {
    List<Predicate> found = predicates.stream().filter(p -> p.name().equals(spelling)).toList();
    if (found.isEmpty()) {
      found = predicates.stream().filter(p -> p.name().equalsIgnoreCase(spelling)).toList();
    }
    if (found.size() > 1) {
      throw new HerbrandException(
              ErrorCode.DUPLICATE_NAME,
              "%s can mean %s or %s".formatted(spelling, found.get(0).name(), found.get(1).name()))
          .at(location)
          .withHint("spell it as the facts do");
    }
    if (!found.isEmpty() && found.get(0).arity() != columns.size()) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              "the columns of %s number %d here, but its arguments number %d"
                  .formatted(spelling, columns.size(), found.get(0).arity()))
          .at(location)
          .withHint("name each argument of the predicate");
    }
    return found.stream().findFirst();
  }
}
