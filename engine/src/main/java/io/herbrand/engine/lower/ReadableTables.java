package io.herbrand.engine.lower;

import java.util.Optional;

/** The tables, views and other programs' predicates that a program may read. */
public interface ReadableTables {
  /**
   * What a rule reads by this name. For a predicate of another program that is {@link
   * DefinedPredicate#forRules}. It is not asked about predicates that the program defines itself.
   */
  Optional<TypedPredicate> find(String predicateName);
}
