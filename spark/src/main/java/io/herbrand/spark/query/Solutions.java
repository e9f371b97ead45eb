package io.herbrand.spark.query;

import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.RowSummary;
import io.herbrand.spark.store.StoredPredicate;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.FormedColumn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * The solutions of some literals: a DataFrame with a column for each bound variable. No two columns
 * of one rule's query have the same name, so a predicate can be joined with itself.
 *
 * @param source null before the first literal, where there is one solution and it binds nothing
 * @param bytes at least their size, or {@link #UNKNOWN_SIZE}
 */
record Solutions(
    RuleScope scope,
    @Nullable Dataset<Row> source,
    Map<Variable, VariableColumn> slots,
    long bytes) {
  static final long UNKNOWN_SIZE = Long.MAX_VALUE;

  /** The column of a variable. */
  record VariableColumn(String name, ColumnForm form, boolean mayBeNull) {
    FormedColumn values() {
      return new FormedColumn(functions.col(name), form);
    }

    VariableColumn nullable(boolean may) {
      return new VariableColumn(name, form, may);
    }
  }

  static Solutions start(RuleScope scope) {
    return new Solutions(scope, null, Map.of(), 0);
  }

  boolean isStart() {
    return source == null;
  }

  Dataset<Row> rows() {
    return source == null ? scope.store().session().range(0, 1, 1, 1).select() : source;
  }

  boolean binds(Term term) {
    return slots.keySet().containsAll(Variables.of(term));
  }

  VariableColumn slot(Variable variable) {
    return Objects.requireNonNull(slots.get(variable), variable.name());
  }

  TermColumns terms() {
    return new TermColumns(variable -> slot(variable).values(), scope.location());
  }

  boolean isSmall() {
    return bytes <= scope.store().settings().broadcastBytes();
  }

  Solutions where(Column condition) {
    return new Solutions(scope, rows().where(condition), slots, bytes);
  }

  Solutions whereNotNull(Variable variable) {
    VariableColumn slot = slot(variable);
    if (!slot.mayBeNull()) {
      return this;
    }
    Dataset<Row> kept = rows().where(slot.values().column().isNotNull());
    return new Solutions(scope, kept, with(variable, slot.nullable(false)), bytes);
  }

  /** Binds a variable to the values or, if it is bound, keeps the solutions where it has them. */
  Solutions match(Variable variable, FormedColumn values) {
    if (binds(variable)) {
      return where(slot(variable).values().identicalTo(values, true));
    }
    VariableColumn slot = new VariableColumn(scope.freshName(), values.form(), true);
    Dataset<Row> wider = rows().select(functions.col("*"), values.column().as(slot.name()));
    // A computed text or term can be of any size.
    long size =
        values.form() == ColumnForm.TERM || values.form() == ColumnForm.TEXT ? UNKNOWN_SIZE : bytes;
    return new Solutions(scope, wider, with(variable, slot), size);
  }

  /** Only these variables, under new names. */
  Solutions project(Collection<Variable> variables) {
    Map<Variable, VariableColumn> kept = new LinkedHashMap<>();
    List<Column> columns = new ArrayList<>();
    for (Variable variable : new LinkedHashSet<>(variables)) {
      VariableColumn old = slot(variable);
      VariableColumn renamed = new VariableColumn(scope.freshName(), old.form(), old.mayBeNull());
      kept.put(variable, renamed);
      columns.add(old.values().column().as(renamed.name()));
    }
    return new Solutions(scope, rows().select(columns.toArray(Column[]::new)), kept, bytes);
  }

  Solutions distinct() {
    return slots.isEmpty()
        ? new Solutions(scope, rows().limit(1), slots, 0)
        : new Solutions(scope, rows().distinct(), slots, bytes);
  }

  /** The same solutions, computed now, for a query that reads them twice. */
  Solutions computed() {
    StoredPredicate stored = keptBy(scope.frames()::keep);
    return of(scope, stored, stored.rows(scope.store()), List.copyOf(slots.keySet()));
  }

  /** Stores the solutions, with a column for each variable in its order. */
  StoredPredicate keptBy(BiFunction<Dataset<Row>, ColumnLayout, StoredPredicate> keeper) {
    List<FormedColumn> values = slots.values().stream().map(VariableColumn::values).toList();
    ColumnLayout layout = ColumnLayout.of(values);
    return keeper.apply(layout.select(rows(), values), layout);
  }

  /**
   * The solutions of an atom.
   *
   * @param rows those of {@code stored}, in any arrangement
   */
  static Solutions of(
      RuleScope scope, StoredPredicate stored, Dataset<Row> rows, List<Term> arguments) {
    RowSummary summary = stored.summary();
    Map<Variable, VariableColumn> slots = new LinkedHashMap<>();
    Column fits = functions.lit(true);
    for (int i = 0; i < arguments.size(); i++) {
      FormedColumn values = stored.layout().column(i);
      boolean hasNull = summary.columns().get(i).hasNull();
      Term argument = arguments.get(i);
      if (argument instanceof Term.Constant constant) {
        fits = fits.and(values.identicalTo(FormedColumn.of(constant.value()), hasNull));
      } else {
        VariableColumn first =
            slots.putIfAbsent(
                (Variable) argument,
                new VariableColumn(ColumnLayout.name(i), values.form(), hasNull));
        if (first != null) {
          fits = fits.and(values.identicalTo(first.values(), hasNull));
        }
      }
    }
    return new Solutions(scope, rows.where(fits), slots, summary.bytes()).project(slots.keySet());
  }

  private Map<Variable, VariableColumn> with(Variable variable, VariableColumn slot) {
    Map<Variable, VariableColumn> changed = new LinkedHashMap<>(slots);
    changed.put(variable, slot);
    return changed;
  }
}
