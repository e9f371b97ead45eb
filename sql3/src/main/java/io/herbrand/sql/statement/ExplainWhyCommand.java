package io.herbrand.sql.statement;

import io.herbrand.engine.lower.ProgramConstants;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.engine.proof.ProofStep;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.query.ProofTheories;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** Checks and runs EXPLAIN WHY, which gives a row for each step of a proof. */
public final class ExplainWhyCommand implements Command.Read {
  private final Statement.ExplainWhy statement;
  private final NameResolver names;
  private final QualifiedName name;
  private final Command.Inputs inputs =
      new Command.Inputs(new HashMap<>(), List.of(), new HashSet<>());

  /** A query for the arguments that are no bare parameters, if there are any. */
  private final @Nullable SelectCommand computed;

  public ExplainWhyCommand(Statement.ExplainWhy statement, StatementText source, Catalog catalog) {
    this.statement = statement;
    names = new NameResolver(source);
    name = names.tableName(statement.name());
    List<Column> columns = checkedEntry(catalog).columns();
    inputs.reads().add(name);
    SqlNodeList items = new SqlNodeList(statement.name().getParserPosition());
    for (int i = 0; i < columns.size(); i++) {
      SqlNode argument = statement.arguments().get(i);
      if (argument instanceof SqlDynamicParam parameter) {
        inputs.parameters().put(parameter.getIndex(), columns.get(i).type());
      } else {
        items.add(argument);
      }
    }
    if (items.isEmpty()) {
      computed = null;
    } else {
      computed = new SelectCommand(SyntaxNodes.select(items, null), source, catalog);
      inputs.parameters().putAll(computed.inputs().parameters());
      inputs.reads().addAll(computed.inputs().reads());
    }
  }

  private CatalogEntry checkedEntry(Catalog catalog) {
    CatalogEntry entry = names.at(statement.name(), () -> catalog.entry(name));
    if (entry instanceof ProgramPredicate derived && derived.mode() == ReasoningMode.MODELS) {
      throw names
          .error(statement.name(), ErrorCode.NOT_SUPPORTED, "a row of a model has no proof")
          .withHint("leave out the schema and the number of the model");
    }
    List<String> columns = entry.columns().stream().map(Column::name).toList();
    if (columns.size() != statement.arguments().size()) {
      throw names
          .error(
              statement.name(),
              ErrorCode.INVALID_STATEMENT,
              "%s needs a value for each column: %d, not %d"
                  .formatted(name, columns.size(), statement.arguments().size()))
          .withHint("write " + name + "(" + String.join(", ", columns) + ") with values");
    }
    if (entry instanceof StoredView && entry.forSql().predicate().isBag()) {
      throw names
          .error(
              statement.name(),
              ErrorCode.NOT_SUPPORTED,
              "no proof can be given: the view " + name + " has bag semantics")
          .withHint("define it with UNION in place of UNION ALL, or with SELECT DISTINCT");
    }
    return entry;
  }

  @Override
  public Command.Inputs inputs() {
    return inputs;
  }

  @Override
  public boolean isProof() {
    return true;
  }

  @Override
  public List<Column> columns() {
    Type number = Type.of(Kind.INTEGER);
    return List.of(
        new Column("step", number, false),
        new Column("parent", number, true),
        new Column("depth", number, false),
        new Column("fact", CalciteTypes.TEXT, false),
        new Column("rule", CalciteTypes.TEXT, false));
  }

  @Override
  public Iterator<List<Value>> run(StatementRun run, long maxRows) {
    TypedPredicate target = run.catalog().entry(name).forRules();
    List<Value> row = row(target.columns(), run);
    return ProofTheories.explain(target.predicate(), row, run.access()).stream()
        .limit(maxRows)
        .map(ExplainWhyCommand::cells)
        .iterator();
  }

  private List<Value> row(List<Column> columns, StatementRun run) {
    List<Value> values = computed == null ? List.of() : computed.run(run, 1).next();
    Iterator<Value> others = values.iterator();
    List<Value> row = new ArrayList<>();
    for (SqlNode argument : statement.arguments()) {
      Value value =
          argument instanceof SqlDynamicParam parameter
              ? run.parameters().get(parameter.getIndex()).value()
              : others.next();
      row.add(names.at(argument, () -> coerce(value, columns.get(row.size()).type())));
    }
    return row;
  }

  /** Nothing is rounded or cut, as that would explain another row than the one asked for. */
  private static Value coerce(Value value, Type type) {
    return switch (type.kind()) {
      case TERM -> value instanceof Value.Text text ? ProgramConstants.parse(text.value()) : value;
      case SMALLINT, INTEGER, BIGINT ->
          Coercion.toType(value, Type.of(value instanceof Value.Text ? type.kind() : Kind.DECIMAL));
      case DATE -> {
        Value moment = Coercion.toType(value, Type.of(Kind.TIMESTAMP));
        Value day = Coercion.toType(value, type);
        yield Coercion.toType(day, Type.of(Kind.TIMESTAMP)).equals(moment) ? day : moment;
      }
      case ARRAY ->
          value instanceof Value.Sequence array
              ? new Value.Sequence(
                  array.elements().stream().map(each -> coerce(each, type.element())).toList())
              : Coercion.toType(value, type.unbounded());
      default -> Coercion.toType(value, type.unbounded());
    };
  }

  private static List<Value> cells(ProofStep step) {
    return List.of(
        new Value.Int(step.step()),
        step.parent() == 0 ? Value.NULL : new Value.Int(step.parent()),
        new Value.Int(step.depth()),
        new Value.Text(step.fact()),
        new Value.Text(step.rule()));
  }
}
