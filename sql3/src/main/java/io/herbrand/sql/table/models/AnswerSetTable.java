package io.herbrand.sql.table.models;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableScan;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.relation.Relation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A guessed predicate as a table, whose rows come from one run's search for answer sets. It serves
 * that run alone, and so is its own scan.
 */
record AnswerSetTable(ProgramPredicate entry, Predicate own, AnswerSets search)
    implements TableSource, TableScan {
  @Override
  public TableDefinition definition() {
    return new TableDefinition(
        entry.id(), entry.name(), entry.columns(), Map.of(), List.of(), List.of());
  }

  @Override
  public OptionalLong version() {
    return OptionalLong.empty();
  }

  @Override
  public String kind() {
    return entry.kind();
  }

  @Override
  public TableScan scan(ScanRequest request, TableAccess access) {
    return this;
  }

  @Override
  public Relation rows() {
    return rowsUpTo(Long.MAX_VALUE);
  }

  @Override
  public Relation rowsUpTo(long last) {
    return entry.mode() == ReasoningMode.MODELS
        ? search.models(own, last)
        : search.consequences(own, entry.mode());
  }

  @Override
  public boolean endsBy(long last) {
    return entry.mode() != ReasoningMode.MODELS || search.endsBy(last);
  }

  @Override
  public Optional<String> explain() {
    Predicate shown = entry.mode() == ReasoningMode.CAUTIOUS ? own : entry.forSql().predicate();
    return Optional.of(
        "%s := %s of the %s."
            .formatted(shown, entry.mode().description(), entry.program().label()));
  }

  @Override
  public Optional<Relation> rowsForEstimates() {
    return Optional.empty();
  }
}
