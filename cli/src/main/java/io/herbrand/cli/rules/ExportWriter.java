package io.herbrand.cli.rules;

import io.herbrand.connectors.jdbc.BatchConsumer;
import io.herbrand.connectors.jdbc.DataSources;
import io.herbrand.connectors.jdbc.Insertion;
import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.external.SourceAccount;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes an answer set to the tables of a program's {@code #export}s. */
final class ExportWriter {
  private final Dictionary dictionary;

  private final RunContext context;
  private final Map<SourceAccount, List<Target>> targets = new LinkedHashMap<>();

  private record Target(FileProgram.Export export, SourceTable table, List<SourceColumn> columns) {}

  /** Finds the tables, so that a mistake shows before the search and before the first write. */
  ExportWriter(List<FileProgram.Export> exports, Dictionary dictionary, RunContext context) {

    this.dictionary = dictionary;
    this.context = context;
    for (FileProgram.Export export : exports) {
      SourceAccount account = export.statement().account();
      try (SourceDatabase source = open(account)) {
        targets.computeIfAbsent(account, unused -> new ArrayList<>()).add(find(export, source));
      } catch (HerbrandException e) {
        throw e.at(export.statement().location());
      }
    }
  }

  /** All exports to one account are one transaction. */
  void write(Interpretation model) {
    MemoryBudget copies = context.openScope();
    targets.forEach((account, tables) -> write(account, tables, model));
    context.closeScope(copies);
  }

  private void write(SourceAccount account, List<Target> tables, Interpretation model) {
    List<Insertion> insertions = new ArrayList<>();
    for (Target target : tables) {
      Relation rows = distinct(model.rows(target.export().predicate()));
      insertions.add(
          new Insertion(
              target.table(), target.columns(), rows, target.export().statement().replaced()));
    }
    try (SourceDatabase source = open(account)) {
      source.write(insertions, dictionary, context);
    } catch (HerbrandException e) {
      throw e.at(tables.get(0).export().statement().location());
    }
  }

  private Target find(FileProgram.Export export, SourceDatabase source) {
    ProgramStatement.Export statement = export.statement();
    Predicate predicate = export.predicate();
    SourceTable table = source.table(statement.table(), context);
    List<SourceColumn> columns = source.columns(table, context);
    if (columns.size() != predicate.arity()) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              "%s has %d arguments, but table %s has %d columns"
                  .formatted(
                      statement.predicate(), predicate.arity(), table.name(), columns.size()))
          .withHint("export a predicate with one argument for each column, in their order");
    }
    return new Target(export, table, columns);
  }

  private static SourceDatabase open(SourceAccount account) {
    return DataSources.open(account.source(), account.user(), account.password());
  }

  /** A fact that is given twice is still one atom. */
  private Relation distinct(Relation rows) {
    MemoryBudget budget = context.budget().account();
    MemoryBudget scratch = budget.account();
    KeyTable keys = new KeyTable(rows.arity(), scratch);
    long[][] batch = new long[rows.arity()][BatchConsumer.MAX_ROWS];
    int[] ids = new int[BatchConsumer.MAX_ROWS];
    for (int from = 0; from < rows.size(); from += BatchConsumer.MAX_ROWS) {
      context.check();
      int count = Math.min(BatchConsumer.MAX_ROWS, rows.size() - from);
      for (int column = 0; column < batch.length; column++) {
        rows.read(column, from, count, batch[column]);
      }
      keys.intern(batch, count, ids);
    }
    if (keys.size() == rows.size()) {
      scratch.releaseAll();
      return rows;
    }
    Rows unique = new Rows(rows.arity(), budget);
    long[] row = new long[rows.arity()];
    for (int id = 0; id < keys.size(); id++) {
      for (int column = 0; column < row.length; column++) {
        row[column] = keys.key(id, column);
      }
      unique.add(row);
    }
    scratch.releaseAll();
    return unique;
  }
}
