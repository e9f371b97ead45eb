package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Entry;
import io.herbrand.sql.catalog.Store;
import io.herbrand.sql.function.Casts;
import io.herbrand.sql.parse.Parser;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.TypeNames;
import io.herbrand.sql.validate.Analyzer;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.SqlUtil;

/**
 * INSERT. A VALUES list is no query here: each of its cells is assigned to its column on its own,
 * the rows keep their order, and literals and parameters need no planning.
 */
final class Insert {
  private final SourceText source;
  private final Names names;
  private final Catalog catalog;
  private final List<Column> columns;
  private final List<Integer> targets;
  private final boolean targetsNamed;
  private final Map<Integer, Type> parameters = new HashMap<>();

  /** Gives rows whose values are already of their target columns' types. */
  private interface RowSource {
    void forEach(Execution execution, Consumer<List<Value>> rows);
  }

  private Insert(Statement.Insert insert, SourceText source, Catalog catalog) {
    this.source = source;
    this.names = new Names(source);
    this.catalog = catalog;
    this.columns = names.table(insert.table(), catalog).columns();
    this.targets = names.columns(insert.columns(), columns);
    this.targetsNamed = !insert.columns().isEmpty();
  }

  static Command check(Statement.Insert statement, SourceText source, Catalog catalog) {
    Insert insert = new Insert(statement, source, catalog);
    RowSource rows =
        statement.rows().getKind() == SqlKind.VALUES
            ? insert.values((SqlCall) statement.rows())
            : insert.query(statement.rows());
    List<Integer> targets = insert.targets;
    String table = Analyzer.tableName(statement.table(), source);
    return new Command.Write(
        "INSERT", insert.parameters, execution -> write(table, targets, rows, execution));
  }

  private static Store.Change write(
      String name, List<Integer> targets, RowSource rows, Execution execution) {
    Entry.Stored table = execution.catalog().table(name);
    Table.Appender appender = table.table().append();
    long[] words = new long[table.columns().size()];
    Arrays.fill(words, Words.NULL);
    rows.forEach(
        execution,
        row -> {
          execution.cancellation().check();
          for (int i = 0; i < row.size(); i++) {
            words[targets.get(i)] = execution.dictionary().encode(row.get(i));
          }
          appender.add(words);
        });
    return TableCommands.grow(table, appender.finish(), execution);
  }

  private RowSource query(SqlNode query) {
    Select select = select(query);
    List<Column> given = select.columns();
    checkWidth(given.size(), query);
    for (int i = 0; i < given.size(); i++) {
      checkAssignable(select, i, target(i), query);
    }
    return (execution, rows) -> {
      Iterator<List<Value>> answer = select.run(execution, Long.MAX_VALUE);
      while (answer.hasNext()) {
        List<Value> row = answer.next();
        List<Value> assigned = new ArrayList<>(row.size());
        for (int i = 0; i < row.size(); i++) {
          assigned.add(Casts.assign(row.get(i), given.get(i).type(), target(i).type()));
        }
        rows.accept(assigned);
      }
    };
  }

  private RowSource values(SqlCall values) {
    List<List<Function<Execution, Value>>> table = new ArrayList<>();
    for (SqlNode row : values.getOperandList()) {
      List<SqlNode> cells = ((SqlCall) row).getOperandList();
      checkWidth(cells.size(), row);
      if (!table.isEmpty() && table.get(0).size() != cells.size()) {
        throw source.error(row, ErrorCode.SYNTAX, "the rows of VALUES differ in length");
      }
      table.add(
          IntStream.range(0, cells.size()).mapToObj(i -> cell(cells.get(i), target(i))).toList());
    }
    return (execution, rows) -> {
      for (int i = 0; i < table.size(); i++) {
        try {
          rows.accept(table.get(i).stream().map(cell -> cell.apply(execution)).toList());
        } catch (HerbrandException e) {
          throw e.at(source.locate(values.<SqlNode>operand(i)));
        }
      }
    };
  }

  private Function<Execution, Value> cell(SqlNode cell, Column target) {
    if (cell instanceof SqlDynamicParam parameter) {
      int index = parameter.getIndex();
      parameters.put(index, target.type());
      return execution -> Coercion.toType(execution.parameters().get(index), target.type());
    }
    Optional<Value> literal = names.at(cell, () -> literal(cell, target.type()));
    if (literal.isPresent()) {
      return execution -> literal.get();
    }
    Select select =
        select(Analyzer.select(new SqlNodeList(List.of(cell), cell.getParserPosition()), null));
    checkAssignable(select, 0, target, cell);
    Type type = select.columns().get(0).type();
    return execution -> Casts.assign(select.run(execution, 1).next().get(0), type, target.type());
  }

  /** The value of a cell in its column, if the cell is a plain literal. */
  private Optional<Value> literal(SqlNode cell, Type type) {
    Value value;
    if (cell.getKind() == SqlKind.DEFAULT || SqlUtil.isNullLiteral(cell, false)) {
      value = Value.NULL;
    } else if (cell instanceof SqlCharStringLiteral) {
      value = new Value.Text(Parser.stringValue(cell));
    } else if (cell instanceof SqlUnknownLiteral tagged) {
      value = Coercion.parse(tagged.getValue(), TypeNames.ofLiteral(tagged, source));
    } else if (cell instanceof SqlNumericLiteral number) {
      BigDecimal digits = number.getValueAs(BigDecimal.class);
      // As a text, 1.50 keeps its last digit.
      value = type.kind() == Kind.VARCHAR ? new Value.Text(digits.toString()) : Value.exact(digits);
    } else if (cell instanceof SqlLiteral other && other.getValue() instanceof Boolean truth) {
      value = new Value.Bool(truth);
    } else {
      return Optional.empty();
    }
    return Optional.of(Coercion.toType(value, type));
  }

  private Select select(SqlNode query) {
    Select select = new Select(Analyzer.analyze(query, source, catalog), catalog);
    parameters.putAll(select.parameters());
    return select;
  }

  private Column target(int position) {
    return columns.get(targets.get(position));
  }

  private void checkWidth(int width, SqlNode rows) {
    if (width > targets.size() || (targetsNamed && width < targets.size())) {
      throw source.error(
          rows,
          ErrorCode.SYNTAX,
          "INSERT has %d values for %d columns".formatted(width, targets.size()));
    }
  }

  private void checkAssignable(Select select, int column, Column target, SqlNode place) {
    Type given = select.columns().get(column).type();
    if (!Casts.isAssignable(given, target.type())) {
      throw source
          .error(
              place,
              ErrorCode.TYPE_MISMATCH,
              "the column %s is %s, but its value is %s"
                  .formatted(target.name(), target.type(), given.kind()))
          .withHint("convert it with CAST(value AS type)");
    }
  }
}
