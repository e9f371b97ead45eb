package io.herbrand.sql.statement;

import io.herbrand.sql.algebra.ZoneCrossing;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.shared.SharedReads;
import io.herbrand.sql.table.shared.SharedTable;
import io.herbrand.sql.table.shared.SharedWrite;
import io.herbrand.sql.table.stored.NumberedTable;
import io.herbrand.sql.table.stored.StoredDelta;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.transaction.Store;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * UPDATE and DELETE. A query finds the slot of each row to change, and its computed values. It ends
 * before anything is written, so it sees no change, and keys are checked on the outcome. A shared
 * table has no slots, so there the query gives the whole old row.
 */
final class Modification {
  private final QualifiedName name;
  private final @Nullable SharedTable shared;
  private final Select select;
  private final Map<Integer, Type> parameters;
  private final List<ZoneCrossing> zoneCrossings;
  private final List<Integer> assigned;

  /** The assigned columns whose values depend on no row. */
  private final Map<Integer, AssignedValues.Cell> plain = new HashMap<>();

  /** The other assigned columns, in the order in which the query gives their values. */
  private final List<Integer> computed = new ArrayList<>();

  private Modification(
      Statement.Target target,
      List<Statement.Assignment> assignments,
      StatementText source,
      Catalog catalog) {
    NameResolver names = new NameResolver(source);
    TableSource found = names.anyTable(target.table(), catalog);
    TableDefinition table = found.definition();
    CatalogEntry numbered =
        found instanceof SharedTable
            ? found
            : new NumberedTable(names.table(target.table(), catalog));
    AssignedValues cells = new AssignedValues(source, catalog.withTarget(numbered), target.with());
    List<SqlIdentifier> columns = assignments.stream().map(Statement.Assignment::column).toList();
    this.name = table.name();
    this.shared = SharedTable.find(name, catalog).orElse(null);
    this.assigned = columns.isEmpty() ? List.of() : names.columns(columns, table.columns());
    List<SqlNode> values = new ArrayList<>();
    for (int i = 0; i < assigned.size(); i++) {
      SqlNode value = assignments.get(i).value();
      Optional<AssignedValues.Cell> cell = cells.plain(value, table, assigned.get(i));
      if (cell.isPresent()) {
        plain.put(assigned.get(i), cell.get());
      } else {
        computed.add(assigned.get(i));
        values.add(value);
      }
    }
    List<String> identity =
        shared == null
            ? List.of(NumberedTable.ROW)
            : table.columns().stream().map(Column::name).toList();
    SqlNode query = query(target, numbered.name(), identity, values);
    this.select = check(query, cells, source.locate(target.table()));
    for (int i = 0; i < computed.size(); i++) {
      cells.checkAssignable(
          select, identity.size() + i, table.columns().get(computed.get(i)), values.get(i));
    }
    this.parameters = cells.parameters();
    this.zoneCrossings = cells.zoneCrossings();
  }

  static Command update(Statement.Update update, StatementText source, Catalog catalog) {
    Modification change = new Modification(update.target(), update.assignments(), source, catalog);
    return new Command.Write("UPDATE", change.parameters, change.zoneCrossings, change::runUpdate)
        .sharedIf(change.shared != null, change.select.reads());
  }

  static Command delete(Statement.Delete delete, StatementText source, Catalog catalog) {
    Modification change = new Modification(delete.target(), List.of(), source, catalog);
    return new Command.Write("DELETE", change.parameters, change.zoneCrossings, change::runDelete)
        .sharedIf(change.shared != null, change.select.reads());
  }

  /** The columns that identify a row are ours, so no error may speak of them. */
  private static Select check(SqlNode query, AssignedValues cells, Location target) {
    try {
      return cells.select(query);
    } catch (HerbrandException e) {
      boolean stopped = e.code() == ErrorCode.CANCELLED || e.code() == ErrorCode.TIMEOUT;
      if (!stopped && (e.problem().contains(NumberedTable.ROW) || target.equals(e.location()))) {
        throw new HerbrandException(ErrorCode.INVALID_STATEMENT, "SET cannot hold an aggregate")
            .at(e.location())
            .withHint("put it into a subquery");
      }
      String hint = e.hint();
      throw hint == null ? e : e.withHint(hint.replace(", " + NumberedTable.ROW, ""));
    }
  }

  /** {@code SELECT t.identity, values FROM numbered AS t, others WHERE condition}. */
  private static SqlNode query(
      Statement.Target target,
      QualifiedName numbered,
      List<String> identity,
      List<SqlNode> values) {
    SqlParserPos position = target.table().getParserPosition();
    SqlIdentifier alias = target.alias();
    SqlNodeList items = new SqlNodeList(position);
    for (String column : identity) {
      items.add(new SqlIdentifier(List.of(alias.getSimple(), column), position));
    }
    items.addAll(values);
    SqlNode table = new SqlIdentifier(List.of(numbered.schema(), numbered.name()), position);
    SqlNode from = SqlStdOperatorTable.AS.createCall(position, table, alias);
    SqlNode others = target.others();
    if (others != null) {
      from =
          new SqlJoin(
              position,
              others,
              SqlLiteral.createBoolean(false, position),
              JoinType.COMMA.symbol(position),
              from,
              JoinConditionType.NONE.symbol(position),
              null);
    }
    SqlSelect select = SyntaxNodes.select(items, from);
    select.setWhere(target.condition());
    return select;
  }

  private Store.Change runShared(SharedTable table, StatementRun execution) {
    SharedWrite write =
        new SharedWrite(table.file(), SharedReads.of(execution.access()), execution.context());
    Supplier<Iterable<List<Value>>> query = () -> select.answer(execution, Long.MAX_VALUE);
    long count =
        assigned.isEmpty()
            ? write.delete(query)
            : write.update(query, match -> newRow(match, table.columns(), execution));
    return new Store.Change(execution.catalog(), count);
  }

  private List<Value> newRow(List<Value> match, List<Column> columns, StatementRun execution) {
    List<Value> row = new ArrayList<>(match.subList(0, columns.size()));
    plain.forEach((column, cell) -> row.set(column, cell.evaluate(execution)));
    int given = columns.size();
    for (int column : computed) {
      Type type = select.columns().get(given).type();
      row.set(column, Casts.assign(match.get(given), type, columns.get(column).type()));
      given++;
    }
    return row;
  }

  private Store.Change runDelete(StatementRun execution) {
    if (shared != null) {
      return runShared(shared, execution);
    }
    StoredTable table = StoredTable.named(name, execution.catalog());
    int[] slots = slotsOf(find(table, execution));
    if (slots.length == 0) {
      return new Store.Change(execution.catalog(), 0);
    }
    StoredTable rest = StoredDelta.deleting(table, slots, execution.context()).after();
    return new Store.Change(execution.catalog().withChanged(rest), slots.length);
  }

  private Store.Change runUpdate(StatementRun execution) {
    if (shared != null) {
      return runShared(shared, execution);
    }
    StoredTable table = StoredTable.named(name, execution.catalog());
    Iterable<List<Value>> found = find(table, execution);
    int[] slots = slotsOf(found);
    int count = slots.length;
    if (count == 0) {
      return new Store.Change(execution.catalog(), 0);
    }
    RowWriter writer =
        new RowWriter(
            StoredDelta.deleting(table, slots, execution.context()).after(), plain, execution);
    BitSet written = new BitSet();
    for (List<Value> match : found) {
      // A row that joins with several others is changed once, by the first of them.
      int position = Arrays.binarySearch(slots, slotOf(match));
      if (!written.get(position)) {
        written.set(position);
        write(match, table.table(), writer);
      }
    }
    return new Store.Change(execution.catalog().withChanged(writer.finish(assigned)), count);
  }

  private void write(List<Value> match, Table old, RowWriter writer) {
    for (int column = 0; column < old.columns().size(); column++) {
      int given = 1 + computed.indexOf(column);
      if (given > 0) {
        Type type = select.columns().get(given).type();
        writer.set(column, Casts.assign(match.get(given), type, old.columns().get(column).type()));
      } else if (!plain.containsKey(column)) {
        writer.copy(column, old.slots(), column, slotOf(match));
      }
    }
    writer.endRow();
  }

  private Iterable<List<Value>> find(StoredTable table, StatementRun execution) {
    Catalog catalog = execution.catalog().withTarget(new NumberedTable(table));
    return select.answer(execution.on(catalog), Long.MAX_VALUE);
  }

  /** Distinct and ascending. */
  private static int[] slotsOf(Iterable<List<Value>> matches) {
    IntStream.Builder found = IntStream.builder();
    matches.forEach(match -> found.add(slotOf(match)));
    int[] slots = found.build().toArray();
    Arrays.sort(slots);
    int distinct = 0;
    for (int slot : slots) {
      if (distinct == 0 || slots[distinct - 1] != slot) {
        slots[distinct++] = slot;
      }
    }
    return Arrays.copyOf(slots, distinct);
  }

  private static int slotOf(List<Value> match) {
    return (int) ((Value.Int) match.get(0)).value();
  }
}
