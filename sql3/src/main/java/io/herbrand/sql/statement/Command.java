package io.herbrand.sql.statement;

import io.herbrand.sql.algebra.ZoneCrossing;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A statement that has been checked against the definitions of a catalog, and is ready to run any
 * number of times.
 */
public sealed interface Command {
  Inputs inputs();

  /**
   * What a command takes from its client and from the catalog.
   *
   * @param parameters the type of each {@code ?} whose type is known, by its index
   * @param zoneCrossings the crossings that the value of a parameter could reach
   * @param reads the entries that its queries read
   */
  record Inputs(
      Map<Integer, Type> parameters, List<ZoneCrossing> zoneCrossings, Set<QualifiedName> reads) {
    static final Inputs NONE = new Inputs(Map.of(), List.of(), Set.of());
  }

  /** A command that gives rows. */
  non-sealed interface Read extends Command {
    List<Column> columns();

    /** The table that a column is copied from, if any. */
    default Optional<QualifiedName> originOf(int column) {
      return Optional.empty();
    }

    /** Whether its rows are the steps of a proof. */
    default boolean isProof() {
      return false;
    }

    Iterator<List<Value>> run(StatementRun run, long maxRows);
  }

  /**
   * A command that changes the database, or a table outside of it.
   *
   * @param name its kind, such as {@code INSERT}
   * @param table the one table whose rows are all that it changes, if there is such a table
   */
  record Write(
      String name,
      Inputs inputs,
      @Nullable QualifiedName table,
      Function<StatementRun, WriteOutcome> action,
      BatchedWrite batch)
      implements Command {
    /** A write without parameters or queries. */
    public Write(
        String name, @Nullable QualifiedName table, Function<StatementRun, WriteOutcome> action) {
      this(name, Inputs.NONE, table, action, BatchedWrite.repeating(action));
    }

    /** Whether it must run as the database's one writer. See {@link TableSource#needsWriteLock}. */
    public boolean needsLock(Catalog catalog, boolean inTransaction) {
      return table == null
          || !(catalog.find(table).orElse(null) instanceof TableSource target)
          || target.needsWriteLock(inTransaction);
    }

    /** Those of its reads that fix a transaction's snapshot. */
    public Set<QualifiedName> snapshotReads(Catalog catalog) {
      return inputs.reads().stream()
          .filter(
              read -> !(catalog.entry(read) instanceof TableSource source) || source.isInSnapshot())
          .collect(Collectors.toSet());
    }
  }

  /** COPY TO, which changes nothing in the database. The action gives the number of rows. */
  record Export(Inputs inputs, ToLongFunction<StatementRun> action) implements Command {}
}
