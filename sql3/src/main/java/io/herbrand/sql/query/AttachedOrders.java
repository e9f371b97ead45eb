package io.herbrand.sql.query;

import io.herbrand.engine.analysis.ForeignOrders;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.ScalarOperator;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.function.WordFunction;
import io.herbrand.sql.function.aggregate.OrderedSetAggregate;
import io.herbrand.sql.function.aggregate.SqlAggregates;
import io.herbrand.sql.function.operator.FunctionLibrary;
import io.herbrand.sql.lower.PackedRows;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.sql.table.stored.NumberedTable;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.window.WindowTransform;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows the enums of attached tables and their copies through SQL's functions, sorts and windows.
 */
final class AttachedOrders extends ForeignOrders {
  private static final Pattern ORDERING_FUNCTIONS =
      Pattern.compile("greatest|least|[<>]=? (any|all)");

  /** The functions of any type that give a number or a truth value. */
  private static final Pattern MEASURES =
      Pattern.compile("cardinality|array_(length|upper|lower|positions?)|is .*|.* (any|all)");

  /** The functions of decoded values that give back an argument, or parts of one. */
  private static final Pattern CARRIERS =
      Pattern.compile("single_value|\\[:]|trim_array|array_fill|cast<ROW.*");

  private final List<LinkedQuery> parts = new ArrayList<>();
  private final Map<PackedRows, Map<Integer, String>> packed = new IdentityHashMap<>();
  private final Catalog catalog;
  private Runnable outputCheck = () -> {};

  AttachedOrders(Catalog catalog) {
    super("list values with IN, rank them with CASE, or compare texts with CAST(x AS VARCHAR)");
    this.catalog = catalog;
  }

  /** Adds the tables and the rules that some predicates depend on. */
  void add(LinkedQuery part) {
    parts.add(part);
    add(part.program());
    part.attached()
        .forEach(
            (predicate, table) -> {
              for (int i = 0; i < predicate.arity(); i++) {
                if (table.fields().get(i).hasForeignOrder()) {
                  markColumn(predicate, table, i);
                }
              }
            });
    for (Predicate predicate : part.tables().keySet()) {
      CatalogEntry owner = catalog.ownerOf(predicate).orElse(null);
      if ((owner instanceof NumberedTable target ? target.table() : owner)
          instanceof StoredTable copy) {
        copy.foreignOrders().forEach(column -> markColumn(predicate, copy, column));
      }
    }
  }

  private void markColumn(Predicate predicate, CatalogEntry table, int column) {
    mark(predicate, column, table.name() + "." + table.columns().get(column).name());
  }

  /** Fails if any of the rules orders such a value, or the order of their output does. */
  void check(Predicate output, RowOrder ordering) {
    outputCheck = () -> refuse(ordering, columnsOf(output));
    check();
    outputCheck.run();
  }

  /** Checks again, as a read has found such a column where the notes of ATTACH have a text. */
  void checkAlso(AttachedTable table, int column) {
    markColumn(table.forSql().predicate(), table, column);
    try {
      check();
      outputCheck.run();
    } catch (HerbrandException e) {
      throw e.withHint("run ATTACH OR REPLACE; CAST(x AS VARCHAR) then compares the texts");
    }
  }

  /** After a check: whether a column may hold such values. */
  boolean reaches(Predicate predicate, int column) {
    return columnsOf(predicate).at(column) != null;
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
    return operator.equals(FunctionLibrary.SINGLE_VALUE);
  }

  @Override
  protected boolean orders(ScalarOperator operator) {
    return super.orders(operator) || ORDERING_FUNCTIONS.matcher(operator.symbol()).matches();
  }

  @Override
  protected boolean carries(ScalarOperator operator) {
    if (operator instanceof WordFunction) {
      return !MEASURES.matcher(operator.symbol()).matches();
    }
    // SQL's other functions take and give values of set types, whereas those of rules take terms.
    boolean ofSql =
        operator.getClass().getPackageName().equals(FunctionLibrary.class.getPackageName());
    return ofSql ? CARRIERS.matcher(operator.symbol()).matches() : super.carries(operator);
  }
}
