package io.herbrand.sql.statement.write;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.statement.BatchedWrite;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.SelectCommand;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.statement.write.AssignedValues.Cell;
import io.herbrand.sql.table.ModificationTarget;
import io.herbrand.sql.table.TableOperation;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.TableWriter.ColumnMapping;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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

/**
 * Checks and runs UPDATE and DELETE. A query finds each row to change, and its computed values. It
 * ends before anything is written, so it sees no change. The table says by which columns the query
 * identifies a row.
 */
public final class UpdateOrDeleteCommand {
  private final QualifiedName name;
  private final SelectCommand select;
  private final List<Integer> assigned;

  /** The assigned columns whose values depend on no row. */
  private final Map<Integer, Cell> plain = new HashMap<>();

  /** The other assigned columns, whose values the query gives. */
  private final List<ColumnMapping> computed = new ArrayList<>();

  /** It keeps no table, target or cells, which would keep old rows while a statement is open. */
  private UpdateOrDeleteCommand(
      Statement.Target written,
      List<Statement.Assignment> assignments,
      StatementText source,
      TableSource table,
      ModificationTarget target,
      AssignedValues cells) {
    List<SqlIdentifier> columns = assignments.stream().map(Statement.Assignment::column).toList();
    this.name = table.name();
    this.assigned =
        columns.isEmpty() ? List.of() : new NameResolver(source).columns(columns, table.columns());
    List<Integer> targets = new ArrayList<>();
    List<SqlNode> values = new ArrayList<>();
    for (int i = 0; i < assigned.size(); i++) {
      SqlNode value = assignments.get(i).value();
      Optional<Cell> cell = cells.plain(value, table.definition(), assigned.get(i));
      if (cell.isPresent()) {
        plain.put(assigned.get(i), cell.get());
      } else {
        targets.add(assigned.get(i));
        values.add(value);
      }
    }
    this.select = checkQuery(query(written, target, values), cells, source.locate(written.table()));
    for (int i = 0; i < targets.size(); i++) {
      int given = target.identity().size() + i;
      cells.checkAssignable(select, given, table.columns().get(targets.get(i)), values.get(i));
      computed.add(
          new ColumnMapping(given, select.columns().get(given).type(), targets.get(i), false));
    }
    computed.sort(Comparator.comparingInt(ColumnMapping::target));
  }

  /** Checks an UPDATE, or a DELETE if there are no assignments. */
  public static Command check(
      Statement.Target written,
      List<Statement.Assignment> assignments,
      StatementText source,
      Catalog catalog) {
    TableOperation operation =
        assignments.isEmpty() ? TableOperation.DELETE : TableOperation.UPDATE;
    TableSource table = new NameResolver(source).table(written.table(), operation, catalog);
    ModificationTarget target = table.asTarget(catalog);
    AssignedValues cells = new AssignedValues(source, target.catalog(), written.with());
    Function<StatementRun, WriteOutcome> action =
        new UpdateOrDeleteCommand(written, assignments, source, table, target, cells)::write;
    return cells.toCommand(operation.name(), table.name(), action, BatchedWrite.repeating(action));
  }

  private WriteOutcome write(StatementRun run) {
    TableSource table = TableSource.named(name, run.catalog());
    StatementRun search = run.on(table.asTarget(run.catalog()).catalog());
    TableWriter writer = table.writer(assigned, run.access());
    if (assigned.isEmpty()) {
      writer.delete(() -> select.answer(search, Long.MAX_VALUE));
    } else {
      writer.update(() -> findForUpdate(search, writer), match -> assign(match, writer));
    }
    return run.finish(writer);
  }

  /** A value that does not fit its column is an error only if a row gets it. */
  private Iterable<List<Value>> findForUpdate(StatementRun search, TableWriter writer) {
    Iterable<List<Value>> matches = select.answer(search, Long.MAX_VALUE);
    if (!plain.isEmpty() && matches.iterator().hasNext()) {
      AssignedValues.fill(writer, plain, search);
    }
    return matches;
  }

  private void assign(List<Value> match, TableWriter writer) {
    for (ColumnMapping mapping : computed) {
      writer.set(mapping.target(), writer.convert(match.get(mapping.column()), mapping));
    }
  }

  /** The columns that identify a row are ours, so no error may speak of them. */
  private static SelectCommand checkQuery(SqlNode query, AssignedValues cells, Location target) {
    try {
      return cells.select(query);
    } catch (HerbrandException e) {
      boolean stopped = e.code() == ErrorCode.CANCELLED || e.code() == ErrorCode.TIMEOUT;
      if (!stopped && target.equals(e.location())) {
        throw new HerbrandException(ErrorCode.INVALID_STATEMENT, "SET cannot hold an aggregate")
            .at(e.location())
            .withHint("put it into a subquery");
      }
      throw e;
    }
  }

  /** {@code SELECT t.identity, values FROM target AS t, others WHERE condition}. */
  private static SqlNode query(
      Statement.Target written, ModificationTarget target, List<SqlNode> values) {
    SqlParserPos position = written.table().getParserPosition();
    SqlIdentifier alias = written.alias();
    SqlNodeList items = new SqlNodeList(position);
    for (String column : target.identity()) {
      items.add(new SqlIdentifier(List.of(alias.getSimple(), column), position));
    }
    items.addAll(values);
    SqlNode table =
        new SqlIdentifier(List.of(target.name().schema(), target.name().name()), position);
    SqlNode from = SqlStdOperatorTable.AS.createCall(position, table, alias);
    SqlNode others = written.others();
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
    select.setWhere(written.condition());
    return select;
  }
}
