package io.herbrand.sql.statement.write;

import io.herbrand.sql.algebra.ZoneCrossing;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.parse.TypeNames;
import io.herbrand.sql.statement.BatchedWrite;
import io.herbrand.sql.statement.Command;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.statement.SelectCommand;
import io.herbrand.sql.statement.StatementRun;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWith;
import org.jspecify.annotations.Nullable;

/**
 * Checks the values that one INSERT or UPDATE assigns to columns, and collects their parameters and
 * what they read.
 */
public final class AssignedValues {
  private final StatementText source;
  private final NameResolver names;
  private final Catalog catalog;
  private final @Nullable SqlNodeList with;
  private final Map<Integer, Type> parameters = new HashMap<>();
  private final List<ZoneCrossing> zoneCrossings = new ArrayList<>();
  private final Set<QualifiedName> reads = new HashSet<>();

  /** A value that is already of its column's type. */
  public interface Cell {
    Value evaluate(StatementRun run);

    /** Whether one statement always gets the same value from it. */
    default boolean isConstant() {
      return true;
    }
  }

  private record Computed(SelectCommand select, Type target) implements Cell {
    @Override
    public Value evaluate(StatementRun run) {
      Value value = run.context().inMemoryScope(() -> select.run(run, 1).next().get(0));
      return Casts.assign(value, select.columns().get(0).type(), target);
    }

    @Override
    public boolean isConstant() {
      return select.isDeterministic();
    }
  }

  /** For a default, which can read nothing. */
  public AssignedValues(StatementText source) {
    this(source, TableKinds.emptyCatalog(), null);
  }

  /** Each query can read the CTEs of {@code with}, the clause before the statement. */
  AssignedValues(StatementText source, Catalog catalog, @Nullable SqlNodeList with) {
    this.with = with;
    this.source = source;
    this.names = new NameResolver(source);
    this.catalog = catalog;
  }

  /** Whether a query checked here reads a table, a view or a predicate. */
  boolean readsAnything() {
    return !reads.isEmpty();
  }

  /** The command of a statement whose values have all been checked here. */
  Command.Write toCommand(
      String name,
      QualifiedName table,
      Function<StatementRun, WriteOutcome> action,
      BatchedWrite batch) {
    Command.Inputs inputs = new Command.Inputs(parameters, zoneCrossings, Set.copyOf(reads));
    return new Command.Write(name, inputs, table, action, batch);
  }

  /** The declared defaults of all columns but the given ones. */
  static Map<Integer, Cell> defaults(TableDefinition table, List<Integer> given) {
    Map<Integer, Cell> cells = new HashMap<>();
    for (int column = 0; column < table.columns().size(); column++) {
      if (!given.contains(column) && table.defaults().containsKey(column)) {
        cells.put(column, defaultOf(table, column));
      }
    }
    return cells;
  }

  /** Has some columns of all the writer's rows get their values from cells. */
  static void fill(TableWriter writer, Map<Integer, Cell> cells, StatementRun run) {
    cells.forEach(
        (column, cell) -> writer.fill(column, () -> cell.evaluate(run), cell.isConstant()));
  }

  /** What a column gets where a statement gives it no value. */
  private static Cell defaultOf(TableDefinition table, int column) {
    String text = table.defaults().get(column);
    if (text == null) {
      return run -> Value.NULL;
    }
    Column target = table.columns().get(column);
    StatementText source =
        new StatementText(text, "the default of " + table.name() + "." + target.name(), 1);
    return new AssignedValues(source).expression(StatementParser.parseExpression(source), target);
  }

  /** The cell for DEFAULT, a parameter or a literal, none of which needs a query. */
  Optional<Cell> plain(SqlNode node, TableDefinition table, int column) {
    return node.getKind() == SqlKind.DEFAULT
        ? Optional.of(defaultOf(table, column))
        : plain(node, table.columns().get(column));
  }

  /** The cell for an expression that reads no row. */
  public Cell expression(SqlNode node, Column target) {
    return plain(node, target).orElseGet(() -> computed(node, target));
  }

  Cell computed(SqlNode node, Column target) {
    SelectCommand select = select(SyntaxNodes.select(List.of(node), null));
    checkAssignable(select, 0, target, node);
    return new Computed(select, target.type());
  }

  private Optional<Cell> plain(SqlNode node, Column target) {
    if (node instanceof SqlDynamicParam parameter) {
      int index = parameter.getIndex();
      parameters.put(index, target.type());
      return Optional.of(
          run -> {
            BoundValue bound = run.parameters().get(index);
            return Casts.assign(bound.value(), bound.type(), target.type());
          });
    }
    return names.at(node, () -> literal(node, target.type())).map(value -> run -> value);
  }

  /** The value of a cell in its column, if the cell is a plain literal. */
  private Optional<Value> literal(SqlNode cell, Type type) {
    Value value;
    if (SqlUtil.isNullLiteral(cell, false)) {
      value = Value.NULL;
    } else if (cell instanceof SqlCharStringLiteral) {
      value = new Value.Text(StatementParser.stringValue(cell));
    } else if (cell instanceof SqlUnknownLiteral tagged) {
      value = Coercion.parse(tagged.getValue(), TypeNames.ofLiteral(tagged, source));
    } else if (cell instanceof SqlNumericLiteral number) {
      BigDecimal digits = number.getValueAs(BigDecimal.class);
      // With an exponent, a few characters can ask for more digits than a DECIMAL has.
      value =
          number.isExact()
              ? Value.exact(digits)
              : Coercion.parse(digits.toString(), Type.of(Kind.DECIMAL));
      if (type.kind() == Kind.VARCHAR) {
        // As a text, 1.50 keeps its last digit.
        value = new Value.Text(digits.toPlainString());
      }
    } else if (cell instanceof SqlLiteral other && other.getValue() instanceof Boolean truth) {
      value = new Value.Bool(truth);
    } else {
      return Optional.empty();
    }
    return Optional.of(Coercion.toType(value, type));
  }

  SelectCommand select(SqlNode query) {
    SqlNode whole = with == null ? query : new SqlWith(with.getParserPosition(), with, query);
    SelectCommand select = new SelectCommand(whole, source, catalog);
    parameters.putAll(select.inputs().parameters());
    zoneCrossings.addAll(select.inputs().zoneCrossings());
    reads.addAll(select.inputs().reads());
    return select;
  }

  void checkAssignable(SelectCommand select, int column, Column target, SqlNode place) {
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
    zoneCrossings.addAll(
        ZoneCrossing.among(
            List.of(
                CalciteTypes.toCalcite(given, true), CalciteTypes.toCalcite(target.type(), true)),
            target::name));
  }
}
