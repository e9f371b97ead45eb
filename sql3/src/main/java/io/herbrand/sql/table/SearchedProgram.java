package io.herbrand.sql.table;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.sql.catalog.ProgramPredicate;

/** A program that guesses, as one run of a query sees it. Its tables share one search. */
public interface SearchedProgram {
  /**
   * The brave or cautious consequences of one of its predicates, or its rows in each model.
   *
   * @param own the predicate as the program's rules have it
   */
  TableSource table(ProgramPredicate entry, Predicate own);

  /** Fails if the program has no answer set. */
  void requireAnswerSet();
}
