package io.herbrand.engine.eval;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.storage.relation.Relation;
import java.util.List;
import java.util.Map;

/**
 * A stratified program that is evaluated once: its rules, the rows that it starts from, and the
 * predicates that are wanted. An input may hold duplicates even if it is a set, and may have rules
 * too.
 */
public record EvaluationTask(
    Program program, Map<Predicate, Relation> inputs, List<Predicate> outputs) {
  /** The limit on rows that is none. */
  public static final long ALL_ROWS = Long.MAX_VALUE;

  public EvaluationTask {
    inputs = Map.copyOf(inputs);
    outputs = List.copyOf(outputs);
  }
}
