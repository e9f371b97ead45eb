package io.herbrand.sql.query;

import io.herbrand.engine.analysis.ForeignOrders;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.ScalarOperator;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.function.DeclaredFunction;
import io.herbrand.sql.function.FunctionTrait;
import io.herbrand.sql.function.aggregate.OrderedSetAggregate;
import io.herbrand.sql.function.aggregate.SqlAggregates;
import io.herbrand.sql.lower.LoweredQuery;
import io.herbrand.sql.lower.PackedRows;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.window.WindowTransform;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a query that would order the enums of another database as texts. It follows them through
 * SQL's functions, sorts and windows. It links the query itself, and only if a table has such a
 * column, since a cached result hides where its values come from.
 */
final class ForeignOrderCheck extends ForeignOrders {

  private final List<LinkedQuery> parts = new ArrayList<>();
  private final Map<PackedRows, Map<Integer, String>> packed = new IdentityHashMap<>();
  private final LoweredQuery query;
  private final TableAccess access;

  ForeignOrderCheck(LoweredQuery query, TableAccess access) {
    super("list values with IN, rank them with CASE, or compare texts with CAST(x AS VARCHAR)");
    this.query = query;
    this.access = access;
  }

  /** Fails if the rules order a column that is declared so, or the order of their output does. */
  void checkDeclared() {
    if (access.catalog().hasForeignOrder()) {
      checkQuery();
    }
  }

  /** Checks again, as a read has found such a column where the notes of ATTACH have a text. */
  void checkAlso(Predicate table, int column) {
    markColumn(table, column);
    try {
      checkQuery();
    } catch (HerbrandException e) {
      throw e.withHint("run ATTACH OR REPLACE; CAST(x AS VARCHAR) then compares the texts");
    }
  }

  /** Which columns of the output may hold such values. A read that gives no row tells that too. */
  IntPredicate reachedColumns() {
    if (access.catalog().hasForeignOrder()) {
      ResultReuse none = ResultReuse.none(access);
      addAll(
          Linker.linkWithDeadReads(
              query.program(), List.of(query.output()), access.catalog(), none));
      check();
    }
    return column -> columnsOf(query.output()).at(column) != null;
  }

  private void checkQuery() {
    if (parts.isEmpty()) {
      ResultReuse none = ResultReuse.none(access);
      addAll(Linker.link(query.program(), List.of(query.output()), access.catalog(), none));
    }
    check();
    refuse(query.slice().ordering(), columnsOf(query.output()));
  }

  private void addAll(LinkedQuery linked) {
    addPart(linked);
    for (ProgramSearch search : ProgramSearch.neededBy(linked, access, ResultReuse.none(access))) {
      addPart(search.below());
      add(search.part().program());
    }
  }

  private void addPart(LinkedQuery part) {
    parts.add(part);
    add(part.program());
    for (Predicate table : part.tables()) {
      TableSource.of(table, access.catalog())
          .foreignOrders()
          .forEach(column -> markColumn(table, column));
    }
  }

  private void markColumn(Predicate predicate, int column) {
    TableSource table = TableSource.of(predicate, access.catalog());
    mark(predicate, column, table.definition().name() + "." + table.columns().get(column).name());
  }

  @Override
  protected void followBeyondRules() {
    for (LinkedQuery part : parts) {
      part.program().transforms().forEach(this::follow);
      // What is solved has the columns of its program's predicate, maybe after a model's number.
      part.solved()
          .forEach(
              (predicate, entry) -> {
                Predicate own = LinkedQuery.ownForm(predicate, entry);
                copy(own, predicate, predicate.arity() - own.arity());
              });
    }
  }

  private void copy(Predicate from, Predicate to, int offset) {
    for (int i = 0; i < from.arity() && offset + i < to.arity(); i++) {
      mark(to, offset + i, columnsOf(from).at(i));
    }
  }

  private void follow(Transform transform) {
    for (Predicate input : transform.inputs()) {
      copy(input, transform.output(), 0);
      Origins columns = columnsOf(input);
      if (transform.operator() instanceof Slice slice) {
        refuse(slice.ordering(), columns);
      } else if (transform.operator() instanceof WindowTransform windowing) {
        refuse(windowing.ties(), columns);
        int column = input.arity();
        for (WindowTransform.Call call : windowing.calls()) {
          mark(transform.output(), column++, windowed(call, columns));
        }
      }
    }
  }

  private @Nullable String windowed(WindowTransform.Call call, Origins columns) {
    refuse(call.window().order(), columns);
    if (call instanceof WindowTransform.FrameCall frame) {
      return aggregated(frame.operator(), i -> columns.at(frame.arguments().get(i)));
    }
    List<Integer> arguments = ((WindowTransform.PositionalCall) call).arguments();
    return first(arguments.size(), i -> columns.at(arguments.get(i)));
  }

  @Override
  protected @Nullable String aggregated(AggregateOperator operator, Origins arguments) {
    if (operator instanceof OrderedSetAggregate) {
      refuse(arguments.at(0));
    } else if (operator instanceof SqlAggregates.StringAgg joined) {
      refuse(joined.ordering(), arguments);
    } else if (operator instanceof SqlAggregates.ArrayAgg gathered) {
      refuse(gathered.ordering(), arguments);
      return arguments.at(0);
    } else if (operator instanceof PackedRows rows) {
      refuse(rows.slice().ordering(), arguments);
      for (int i = 0; i < rows.columns().size(); i++) {
        note(packedBy(rows), i, arguments.at(rows.columns().get(i)));
      }
      // With one column it may serve as an array.
      return rows.columns().size() == 1 ? packedBy(rows).get(0) : null;
    }
    return super.aggregated(operator, arguments);
  }

  @Override
  protected @Nullable String generated(Generator generator, int column) {
    return generator instanceof PackedRows rows ? packedBy(rows).get(column) : null;
  }

  private Map<Integer, String> packedBy(PackedRows rows) {
    return packed.computeIfAbsent(rows, absent -> new HashMap<>());
  }

  private void refuse(RowOrder ordering, Origins columns) {
    ordering.keys().forEach(key -> refuse(columns.at(key.column())));
  }

  @Override
  protected boolean takesOnlyRow(ScalarOperator operator) {
    return operator.equals(SqlAggregates.SINGLE_VALUE);
  }

  @Override
  protected boolean orders(ScalarOperator operator) {
    return super.orders(operator) || FunctionTrait.ORDERS.isOf(operator);
  }

  @Override
  protected boolean carries(ScalarOperator operator) {
    return operator instanceof DeclaredFunction
        ? FunctionTrait.GIVES_BACK.isOf(operator)
        : super.carries(operator);
  }
}
