package io.herbrand.sql.statement.write;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.statement.BatchedWrite;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.Select;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.statement.write.AssignedValues.Cell;
import io.herbrand.sql.table.TableOperation;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.jspecify.annotations.Nullable;

/**
 * Checks and runs INSERT. A VALUES list is no query here: each of its cells is assigned to its
 * column on its own, the rows keep their order, and literals and parameters need no planning.
 */
public final class Insert {
  private final StatementText source;
  private final NameResolver names;
  private final AssignedValues cells;
  private final TableSource table;
  private final List<Integer> targets;
  private final boolean targetsNamed;

  /**
   * Writes rows that have values for the first {@code width} targets. It must not refer to the
   * {@code Insert}, whose catalog would keep old rows and their files while a statement is open.
   */
  private record RowSource(int width, BiConsumer<StatementRun, TableWriter> write) {}

  private Insert(Statement.Insert insert, StatementText source, Catalog catalog) {
    this.source = source;
    this.names = new NameResolver(source);
    this.cells = new AssignedValues(source, catalog, insert.with());
    this.table = names.table(insert.table(), TableOperation.INSERT, catalog);
    this.targets =
        names.columns(insert.columns().stream().map(this::respelled).toList(), table.columns());
    this.targetsNamed = !insert.columns().isEmpty();
  }

  public static Command check(Statement.Insert statement, StatementText source, Catalog catalog) {
    Insert insert = new Insert(statement, source, catalog);
    RowSource rows = insert.rows(statement.rows());
    List<Integer> filled = insert.targets.subList(0, rows.width());
    Map<Integer, Cell> defaults = AssignedValues.defaults(insert.table.definition(), filled);
    QualifiedName name = insert.table.name();
    Function<StatementRun, TableWriter> start =
        run -> {
          TableWriter writer = TableSource.named(name, run.catalog()).writer(filled, run.access());
          AssignedValues.fill(writer, defaults, run);
          return writer;
        };
    Function<StatementRun, WriteOutcome> action =
        run -> {
          TableWriter writer = start.apply(run);
          rows.write().accept(run, writer);
          return run.finish(writer);
        };
    SqlNode given = statement.rows();
    BatchedWrite batch =
        given != null && given.getKind() == SqlKind.VALUES && !insert.cells.readsAnything()
            ? appending(start, rows, ((SqlCall) given).operandCount())
            : BatchedWrite.repeating(action);
    return insert.cells.toCommand("INSERT", name, action, batch);
  }

  private SqlIdentifier respelled(SqlIdentifier column) {
    return table
        .columnInAnyCase(column.getSimple())
        .map(found -> column.setName(0, found))
        .orElse(column);
  }

  /** No entry can see another, so one writer takes them all, and the keys are checked once. */
  private static BatchedWrite appending(
      Function<StatementRun, TableWriter> start, RowSource rows, int rowsPerEntry) {
    return (run, entries, from, to, counts, reclaim) -> {
      TableWriter writer = start.apply(run);
      for (int i = from; i < to; i++) {
        try {
          rows.write().accept(run.next(run.draft(), entries.get(i)), writer);
        } catch (HerbrandException e) {
          throw BatchedWrite.inEntry(i, e);
        }
      }
      Arrays.fill(counts, from, to, rowsPerEntry);
      return run.draft().with(writer.finish());
    };
  }

  private RowSource rows(@Nullable SqlNode rows) {
    if (rows == null) {
      table.checkAllows(TableOperation.ASSIGN_DEFAULT);
      return new RowSource(0, (run, writer) -> writer.endRow());
    }
    return rows.getKind() == SqlKind.VALUES ? values((SqlCall) rows) : query(rows);
  }

  private RowSource query(SqlNode query) {
    List<Column> columns = table.columns();
    List<Type> types = targets.stream().map(target -> columns.get(target).type()).toList();
    Select select = cells.select(withTypedParameters(query, types));
    List<Column> given = select.columns();
    checkWidth(given.size(), query);
    for (int i = 0; i < given.size(); i++) {
      cells.checkAssignable(select, i, columns.get(targets.get(i)), query);
    }
    return copying(select, targets);
  }

  /** The query of an INSERT, where a {@code ?} that is a whole column has its target's type. */
  private static SqlNode withTypedParameters(SqlNode query, List<Type> targets) {
    if (!(query instanceof SqlSelect select)) {
      return query;
    }
    SqlNodeList items = SqlNode.clone(select.getSelectList());
    for (int i = 0; i < Math.min(items.size(), targets.size()); i++) {
      if (items.get(i) instanceof SqlIdentifier name && name.isStar()) {
        break;
      } else if (items.get(i) instanceof SqlDynamicParam parameter) {
        items.set(
            i,
            CastOperator.stating(targets.get(i).unbounded())
                .createCall(parameter.getParserPosition(), parameter));
      }
    }
    SqlSelect typed = SqlNode.clone(select);
    typed.setSelectList(items);
    return typed;
  }

  private static RowSource copying(Select select, List<Integer> targets) {
    return new RowSource(
        select.columns().size(), (run, writer) -> select.appendTo(writer, targets, run));
  }

  private RowSource values(SqlCall values) {
    List<List<Cell>> rows = new ArrayList<>();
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
      List<List<Cell>> rows, List<Integer> targets, SqlCall values, StatementText source) {
    return new RowSource(
        rows.get(0).size(),
        (run, writer) -> {
          for (int i = 0; i < rows.size(); i++) {
            List<Cell> row = rows.get(i);
            try {
              for (int cell = 0; cell < row.size(); cell++) {
                writer.set(targets.get(cell), row.get(cell).evaluate(run));
              }
              writer.endRow();
            } catch (HerbrandException e) {
              throw e.at(source.locate(values.<SqlNode>operand(i)));
            }
          }
        });
  }

  private Cell cell(SqlNode node, int column) {
    if (node.getKind() == SqlKind.DEFAULT) {
      names.checkAllows(table, TableOperation.ASSIGN_DEFAULT, node);
    }
    return cells
        .plain(node, table.definition(), column)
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
