package io.herbrand.sql.statement;

import io.herbrand.sql.algebra.ZoneCrossing;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.transaction.Store;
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

/** A statement that has been checked against the definitions of a catalog. */
public sealed interface Command {
  /** The type of each {@code ?} whose type is known, by its index. */
  default Map<Integer, Type> parameters() {
    return Map.of();
  }

  /** The crossings that the value of a parameter could reach. */
  default List<ZoneCrossing> zoneCrossings() {
    return List.of();
  }

  /** The entries that a query reads, or that a write to a shared table takes rows from. */
  default Set<QualifiedName> reads() {
    return Set.of();
  }

  /** One that gives rows. */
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

    Iterator<List<Value>> run(StatementRun execution, long maxRows);
  }

  /**
   * One that changes the database, or a table outside of it.
   *
   * @param name its kind, such as {@code INSERT}
   */
  record Write(
      String name,
      Map<Integer, Type> parameters,
      List<ZoneCrossing> zoneCrossings,
      Function<StatementRun, Store.Change> action,
      BatchedWrite batch,
      Target target,
      Set<QualifiedName> reads)
      implements Command {
    /** What a write changes. For the database itself, the action runs as the one writer. */
    public enum Target {
      DATABASE,
      SHARED_TABLE,
      ATTACHED_TABLE
    }

    /** One without parameters. */
    Write(String name, Function<StatementRun, Store.Change> action) {
      this(name, Map.of(), List.of(), action);
    }

    Write(
        String name,
        Map<Integer, Type> parameters,
        List<ZoneCrossing> zoneCrossings,
        Function<StatementRun, Store.Change> action) {
      this(
          name,
          parameters,
          zoneCrossings,
          action,
          BatchedWrite.repeating(action),
          Target.DATABASE,
          Set.of());
    }

    Write sharedIf(boolean isShared, Set<QualifiedName> sources) {
      return isShared
          ? new Write(name, parameters, zoneCrossings, action, batch, Target.SHARED_TABLE, sources)
          : this;
    }
  }

  /** COPY TO, which changes nothing in the database. The action gives the number of rows. */
  record Export(
      Map<Integer, Type> parameters,
      List<ZoneCrossing> zoneCrossings,
      Set<QualifiedName> reads,
      ToLongFunction<StatementRun> action)
      implements Command {}
}
