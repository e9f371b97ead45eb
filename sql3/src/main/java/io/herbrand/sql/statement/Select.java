package io.herbrand.sql.statement;

import io.herbrand.engine.eval.Options;
import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Effects;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.link.Evaluation;
import io.herbrand.sql.lower.LoweredQuery;
import io.herbrand.sql.lower.Lowering;
import io.herbrand.sql.lower.Slice;
import io.herbrand.sql.validate.ValidQuery;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A query, on its own or as the source of another statement. */
final class Select implements Command.Read {
  private final ValidQuery query;
  private final List<Column> columns;
  private final boolean deterministic;

  Select(ValidQuery query, Catalog catalog) {
    this.query = query;
    this.columns = query.columns();
    // Some refusals come only from lowering, and a client should get them when it prepares.
    int count = query.parameters().keySet().stream().mapToInt(index -> index + 1).max().orElse(0);
    Query rules = Lowering.lower(query, catalog, Collections.nCopies(count, Value.NULL)).query();
    this.deterministic = rules.program().rules().stream().allMatch(Effects::isDeterministic);
  }

  /** Whether nothing in its own text depends on chance. */
  boolean isDeterministic() {
    return deterministic;
  }

  @Override
  public Map<Integer, Type> parameters() {
    return query.parameters();
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public Optional<QualifiedName> originOf(int column) {
    return query.originOf(column);
  }

  @Override
  public Iterator<List<Value>> run(Execution execution, long maxRows) {
    return answer(execution, maxRows).iterator();
  }

  /** Evaluates the query once. The rows can then be read any number of times. */
  Iterable<List<Value>> answer(Execution execution, long maxRows) {
    LoweredQuery lowered = lower(execution);
    Slice slice = lowered.slice().atMost(maxRows);
    if (slice.limit() == 0) {
      return List.of();
    }
    Evaluation evaluation = evaluation(lowered, execution);
    Relation rows = evaluate(evaluation, slice);
    int[] shown = IntStream.range(0, columns.size()).map(query::sourceOf).toArray();
    return () -> new RowDecoder(rows, shown, evaluation.words());
  }

  /** The plan, as lines of text. */
  List<String> explain(Execution execution) {
    LoweredQuery lowered = lower(execution);
    List<String> lines = new ArrayList<>(evaluation(lowered, execution).explain());
    String slice = lowered.slice().toString();
    if (!slice.isEmpty()) {
      lines.add(slice);
    }
    return lines;
  }

  private LoweredQuery lower(Execution execution) {
    List<Value> values = new ArrayList<>(execution.parameters());
    query
        .parameters()
        .forEach((index, type) -> values.set(index, bind(values.get(index), type, index)));
    return Lowering.lower(query, execution.catalog(), values);
  }

  /** Rounding would make {@code n = ?} true of 2 for the value 1.5. */
  private static Value bind(Value value, Type type, int index) {
    Value bound = Coercion.toType(value, type);
    boolean fraction =
        value instanceof Value.Decimal
            || (value instanceof Value.Real real && real.value() != Math.rint(real.value()));
    if (fraction && bound instanceof Value.Int && type.kind() != Kind.DECIMAL) {
      throw new HerbrandException(
              ErrorCode.TYPE_MISMATCH,
              "parameter %d must be a whole number, not %s".formatted(index + 1, value))
          .withHint("write CAST(? AS DECIMAL) for one that can have a fraction");
    }
    return bound;
  }

  private static Evaluation evaluation(LoweredQuery lowered, Execution execution) {
    Options options =
        Options.defaults()
            .withThreads(execution.threads())
            .withMemoryBytes(execution.memoryBytes());
    return new Evaluation(
        lowered.query(),
        execution.catalog(),
        execution.cache(),
        execution.dictionary(),
        options,
        execution.cancellation());
  }

  private static Relation evaluate(Evaluation evaluation, Slice slice) {
    try {
      return evaluation.rows(slice);
    } catch (HerbrandException e) {
      boolean ranAway = e.code() == ErrorCode.OUT_OF_MEMORY || e.code() == ErrorCode.TIMEOUT;
      throw ranAway && evaluation.hasBagRecursion()
          ? e.withHint(
              "UNION ALL goes round a cycle for ever; use UNION or CYCLE, or bound the depth")
          : e;
    }
  }
}
