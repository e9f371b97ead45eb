package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.statement.Command.Write.Target;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.sql.table.shared.SharedTable;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.transaction.Store;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/**
 * INSERT. A VALUES list is no query here: each of its cells is assigned to its column on its own,
 * the rows keep their order, and literals and parameters need no planning.
 */
final class Insert {
  private final StatementText source;
  private final AssignedValues cells;
  private final @Nullable AttachedTable attached;
  private final TableDefinition table;
  private final List<Integer> targets;
  private final boolean targetsNamed;

  /**
   * Writes rows that have values for the first {@code width} targets. It must not refer to the
   * {@code Insert}, whose catalog would keep old rows and their files while a statement is open.
   */
  private record RowSource(int width, BiConsumer<StatementRun, RowSink> write) {}

  private Insert(Statement.Insert insert, StatementText source, Catalog catalog) {
    NameResolver names = new NameResolver(source);
    this.source = source;
    this.cells = new AssignedValues(source, catalog, insert.with());
    this.attached = names.attached(insert.table(), catalog).orElse(null);
    this.table = names.anyTable(insert.table(), catalog).definition();
    List<SqlIdentifier> named =
        attached != null ? respelled(insert.columns(), attached) : insert.columns();
    this.targets = names.columns(named, table.columns());
    this.targetsNamed = !insert.columns().isEmpty();
  }

  static Command check(Statement.Insert statement, StatementText source, Catalog catalog) {
    Insert insert = new Insert(statement, source, catalog);
    RowSource rows = insert.rows(statement.rows());
    List<Integer> filled = insert.targets.subList(0, rows.width());
    Map<Integer, AssignedValues.Cell> defaults = RowWriter.defaults(insert.table, filled);
    QualifiedName name = insert.table.name();
    SharedTable shared = SharedTable.find(name, catalog).orElse(null);
    AttachedTable attached = insert.attached;
    Function<StatementRun, RowSink> start =
        execution -> {
          if (attached != null) {
            return new AttachedRowWriter(attached, filled, execution);
          }
          return shared != null
              ? new SharedRowWriter(shared, defaults, execution)
              : new RowWriter(StoredTable.named(name, execution.catalog()), defaults, execution);
        };
    Function<StatementRun, Store.Change> action =
        execution -> {
          RowSink writer = start.apply(execution);
          rows.write().accept(execution, writer);
          return writer.finishInsert();
        };
    SqlNode given = statement.rows();
    BatchedWrite batch =
        given != null && given.getKind() == SqlKind.VALUES && insert.cells.reads().isEmpty()
            ? appending(start, rows, ((SqlCall) given).operandCount())
            : BatchedWrite.repeating(action);
    Target target = attached != null ? Target.ATTACHED_TABLE : Target.DATABASE;
    return new Command.Write(
            "INSERT",
            insert.cells.parameters(),
            insert.cells.zoneCrossings(),
            action,
            batch,
            target,
            Set.of())
        .sharedIf(shared != null, insert.cells.reads());
  }

  private static List<SqlIdentifier> respelled(List<SqlIdentifier> names, AttachedTable table) {
    return names.stream()
        .map(
            name ->
                table
                    .columnInAnyCase(name.getSimple())
                    .map(found -> name.setName(0, found))
                    .orElse(name))
        .toList();
  }

  /** Only the source knows its defaults, and it gives them to the columns that are left out. */
  private static HerbrandException unknownDefault() {
    return StatementText.notSupported("DEFAULT in an INSERT into an attached table")
        .withHint("name the columns that get a value; the others get the source's defaults");
  }

  /** No entry can see another, so one writer takes them all, and the keys are checked once. */
  private static BatchedWrite appending(
      Function<StatementRun, RowSink> start, RowSource rows, int rowsPerEntry) {
    return (execution, entries, from, to, counts, reclaim) -> {
      RowSink writer = start.apply(execution);
      for (int i = from; i < to; i++) {
        try {
          rows.write().accept(execution.with(entries.get(i)), writer);
        } catch (HerbrandException e) {
          throw BatchedWrite.inEntry(i, e);
        }
      }
      Arrays.fill(counts, from, to, rowsPerEntry);
      return writer.finishInsert().catalog();
    };
  }

  private RowSource rows(@Nullable SqlNode rows) {
    if (rows == null && attached != null) {
      throw unknownDefault();
    }
    if (rows == null) {
      return new RowSource(0, (execution, writer) -> writer.endRow());
    }
    return rows.getKind() == SqlKind.VALUES ? values((SqlCall) rows) : query(rows);
  }

  private RowSource query(SqlNode query) {
    List<Column> columns = table.columns();
    List<Type> types = targets.stream().map(target -> columns.get(target).type()).toList();
    Select select = cells.select(ParameterCasts.intoColumns(query, types));
    List<Column> given = select.columns();
    checkWidth(given.size(), query);
    for (int i = 0; i < given.size(); i++) {
      cells.checkAssignable(select, i, columns.get(targets.get(i)), query);
    }
    return copying(select, columns, targets);
  }

  private static RowSource copying(Select select, List<Column> columns, List<Integer> targets) {
    List<Column> given = select.columns();
    return new RowSource(
        given.size(),
        (execution, writer) -> {
          if (writer instanceof RowWriter local) {
            select.appendTo(local, targets, execution);
            return;
          }
          Iterator<List<Value>> answer = select.run(execution, Long.MAX_VALUE);
          while (answer.hasNext()) {
            List<Value> row = answer.next();
            for (int i = 0; i < row.size(); i++) {
              int column = targets.get(i);
              writer.set(
                  column,
                  Casts.assign(row.get(i), given.get(i).type(), columns.get(column).type()));
            }
            writer.endRow();
          }
        });
  }

  private RowSource values(SqlCall values) {
    List<List<AssignedValues.Cell>> rows = new ArrayList<>();
    for (SqlNode row : values.getOperandList()) {
      List<SqlNode> nodes = ((SqlCall) row).getOperandList();
      checkWidth(nodes.size(), row);
      if (!rows.isEmpty() && rows.get(0).size() != nodes.size()) {
        throw source.error(row, ErrorCode.SYNTAX, "the rows of VALUES differ in length");
      }
      rows.add(
          IntStream.range(0, nodes.size())
              .mapToObj(i -> cell(nodes.get(i), targets.get(i)))
              .toList());
    }
    return evaluating(rows, targets, values, source);
  }

  private static RowSource evaluating(
      List<List<AssignedValues.Cell>> rows,
      List<Integer> targets,
      SqlCall values,
      StatementText source) {
    return new RowSource(
        rows.get(0).size(),
        (execution, writer) -> {
          for (int i = 0; i < rows.size(); i++) {
            try {
              write(rows.get(i), targets, execution, writer);
            } catch (HerbrandException e) {
              throw e.at(source.locate(values.<SqlNode>operand(i)));
            }
          }
        });
  }

  private static void write(
      List<AssignedValues.Cell> row,
      List<Integer> targets,
      StatementRun execution,
      RowSink writer) {
    for (int i = 0; i < row.size(); i++) {
      writer.set(targets.get(i), row.get(i).evaluate(execution));
    }
    writer.endRow();
  }

  private AssignedValues.Cell cell(SqlNode node, int column) {
    if (attached != null && node.getKind() == SqlKind.DEFAULT) {
      throw unknownDefault().at(source.locate(node));
    }
    return cells
        .plain(node, table, column)
        .orElseGet(() -> cells.computed(node, table.columns().get(column)));
  }

  private void checkWidth(int width, SqlNode rows) {
    if (width > targets.size() || (targetsNamed && width < targets.size())) {
      throw source.error(
          rows,
          ErrorCode.SYNTAX,
          "INSERT has %d values for %d columns".formatted(width, targets.size()));
    }
  }
}
