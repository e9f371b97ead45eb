package io.herbrand.sql.statement.write;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.statement.BatchedWrite;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.SelectCommand;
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
public final class InsertCommand {
  private final NameResolver names;
  private final AssignedValues cells;
  private final TableSource table;
  private final List<Integer> targets;
  private final boolean targetsNamed;

  /** A row of VALUES. That of DEFAULT VALUES has no cell and no place. */
  private record Row(List<Cell> cells, @Nullable SqlNode place) {}

  /**
   * The checked statement, with either a query or rows. It must not refer to the {@code
   * InsertCommand}, whose catalog would keep old rows and their files while a statement is open.
   */
  private record Checked(
      QualifiedName table,
      List<Integer> targets,
      Map<Integer, Cell> defaults,
      @Nullable SelectCommand query,
      List<Row> rows,
      StatementText source) {
    WriteOutcome runOnce(StatementRun run) {
      TableWriter writer = start(run);
      if (query != null) {
        query.appendTo(writer, targets, run);
      } else {
        addRows(run, writer);
      }
      return run.finish(writer);
    }

    /** No entry can see another, so one writer takes them all, and the keys are checked once. */
    BatchedWrite appending() {
      return (run, entries, from, to, counts, reclaim) -> {
        TableWriter writer = start(run);
        for (int i = from; i < to; i++) {
          try {
            addRows(run.next(run.draft(), entries.get(i)), writer);
          } catch (HerbrandException e) {
            throw BatchedWrite.inEntry(i, e);
          }
        }
        Arrays.fill(counts, from, to, rows.size());
        return run.finish(writer).draft();
      };
    }

    private TableWriter start(StatementRun run) {
      TableWriter writer = TableSource.named(table, run.catalog()).writer(targets, run.access());
      AssignedValues.fill(writer, defaults, run);
      return writer;
    }

    private void addRows(StatementRun run, TableWriter writer) {
      for (Row row : rows) {
        try {
          for (int i = 0; i < targets.size(); i++) {
            writer.set(targets.get(i), row.cells().get(i).evaluate(run));
          }
          writer.endRow();
        } catch (HerbrandException e) {
          SqlNode place = row.place();
          throw place == null ? e : e.at(source.locate(place));
        }
      }
    }
  }

  private InsertCommand(Statement.Insert insert, StatementText source, Catalog catalog) {
    this.names = new NameResolver(source);
    this.cells = new AssignedValues(source, catalog, insert.with());
    this.table = names.table(insert.table(), TableOperation.INSERT, catalog);
    this.targets =
        names.columns(insert.columns().stream().map(this::respelled).toList(), table.columns());
    this.targetsNamed = !insert.columns().isEmpty();
  }

  public static Command check(Statement.Insert statement, StatementText source, Catalog catalog) {
    InsertCommand insert = new InsertCommand(statement, source, catalog);
    SqlNode given = statement.rows();
    boolean isValues = given != null && given.getKind() == SqlKind.VALUES;
    SelectCommand query = given == null || isValues ? null : insert.query(given);
    List<Row> rows = query == null ? insert.rows((SqlCall) given) : List.of();
    int width = query == null ? rows.get(0).cells().size() : query.columns().size();
    List<Integer> filled = insert.targets.subList(0, width);
    Map<Integer, Cell> defaults = AssignedValues.defaults(insert.table.definition(), filled);
    Checked checked = new Checked(insert.table.name(), filled, defaults, query, rows, source);
    BatchedWrite batch =
        isValues && !insert.cells.readsAnything()
            ? checked.appending()
            : BatchedWrite.repeating(checked::runOnce);
    return insert.cells.toCommand("INSERT", checked.table(), checked::runOnce, batch);
  }

  private SqlIdentifier respelled(SqlIdentifier column) {
    return table
        .columnInAnyCase(column.getSimple())
        .map(found -> column.setName(0, found))
        .orElse(column);
  }

  private SelectCommand query(SqlNode query) {
    List<Column> columns = table.columns();
    List<Type> types = targets.stream().map(target -> columns.get(target).type()).toList();
    SelectCommand select = cells.select(withTypedParameters(query, types));
    List<Column> given = select.columns();
    checkWidth(given.size(), query);
    for (int i = 0; i < given.size(); i++) {
      cells.checkAssignable(select, i, columns.get(targets.get(i)), query);
    }
    return select;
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

  private List<Row> rows(@Nullable SqlCall values) {
    if (values == null) {
      table.checkAllows(TableOperation.ASSIGN_DEFAULT);
      return List.of(new Row(List.of(), null));
    }
    List<Row> rows = new ArrayList<>();
    for (SqlNode row : values.getOperandList()) {
      List<SqlNode> nodes = ((SqlCall) row).getOperandList();
      checkWidth(nodes.size(), row);
      if (!rows.isEmpty() && rows.get(0).cells().size() != nodes.size()) {
        throw names.error(row, ErrorCode.SYNTAX, "the rows of VALUES differ in length");
      }
      List<Cell> checked = new ArrayList<>(nodes.size());
      nodes.forEach(node -> checked.add(cell(node, targets.get(checked.size()))));
      rows.add(new Row(checked, row));
    }
    return rows;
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
      throw names.error(
          rows,
          ErrorCode.SYNTAX,
          "INSERT has %d values for %d columns".formatted(width, targets.size()));
    }
  }
}
