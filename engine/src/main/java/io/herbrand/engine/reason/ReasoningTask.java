package io.herbrand.engine.reason;

import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.relation.Relation;
import java.util.List;
import java.util.Map;

/**
 * A program with its data, and which parts of its answer sets are wanted.
 *
 * @param shown the predicates whose rows will be read
 */
public record ReasoningTask(
    DisjunctiveProgram program,
    Map<Predicate, Relation> inputs,
    List<Predicate> shown,
    QueryRole role) {

  /** What the program's query is for, if it has one. */
  public enum QueryRole {
    /** Nothing: it is left out. */
    IGNORED,
    /** Only the answer sets in which it has an answer are wanted. */
    FILTER,
    /** Only its brave or cautious answers are wanted, so magic sets may drop the rest. */
    ANSWERS,
    /** Its answers are wanted, and whole answer sets that show them. */
    ANSWERS_AND_WITNESS
  }
}
