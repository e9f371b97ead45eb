package io.herbrand.engine.program;

import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.lower.DefinedPredicate;
import io.herbrand.engine.lower.PredicateSignature;
import io.herbrand.engine.lower.PredicateTable;
import io.herbrand.engine.lower.ProgramInputs;
import io.herbrand.engine.lower.ProgramLowering;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.List;

/**
 * A program in the database dialect, over tables that another system holds. As with {@code #load},
 * a predicate may have several tables, and rules and facts too.
 *
 * @param inputs for each table in turn, the predicate that the rules read its rows by
 * @param views the predicates of the tables, and those that the program defines
 */
public record ExternalProgram(
    DisjunctiveProgram rules, List<Predicate> inputs, List<DefinedPredicate> views) {

  /**
   * A table.
   *
   * @param columns in which TERM stands for a column that has no values, and so fits any type
   */
  public record InputTable(String predicate, List<Column> columns, Location location) {}

  /** Lowers statements among which is no query, and none that moves data. */
  public static ExternalProgram lower(List<ProgramStatement> statements, List<InputTable> tables) {
    PredicateTable signatures = PredicateTable.standalone();
    ProgramInputs inputs = new ProgramInputs(new Dictionary(), MemoryBudget.unlimited());
    for (InputTable table : tables) {
      PredicateSignature signature =
          signatures.define(
              table.predicate(), table.columns().size(), Dialect.DATABASE, table.location());
      inputs.addExternal(signature, table.columns());
    }
    inputs.declareTypes();
    ProgramLowering lowering = new DatabaseStatements(signatures);
    statements.forEach(statement -> statement.accept(lowering));
    DisjunctiveProgram lowered = lowering.lower(true);
    if (!signatures.undefined().isEmpty()) {
      PredicateSignature missing = signatures.undefined().iterator().next();
      throw new HerbrandException(
              ErrorCode.UNKNOWN_TABLE, "there is no input, rule or fact for " + missing.name())
          .at(missing.location())
          .withHint("check the spelling, or give an input of that name");
    }
    List<Rule> rules = new ArrayList<>(lowered.normal().rules());
    List<Predicate> given = List.copyOf(inputs.relations(rules, lowering::receiverOf).keySet());
    List<DefinedPredicate> views = signatures.views(rules);
    return new ExternalProgram(lowered.withRules(rules), given, views);
  }
}
