package io.herbrand.spark.store;

import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.FormedColumn;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the DataFrames that hold a predicate: {@code c0}, {@code c1} and so on. Without
 * arguments there is one, which is always true, since Spark cannot group or join by nothing.
 */
public record ColumnLayout(List<ColumnForm> forms) implements Serializable {
  public ColumnLayout {
    forms = List.copyOf(forms);
  }

  /** The layout of a predicate that has no row yet. */
  public static ColumnLayout empty(int arity) {
    return new ColumnLayout(Collections.nCopies(arity, ColumnForm.NOTHING));
  }

  public static ColumnLayout of(List<FormedColumn> values) {
    return new ColumnLayout(values.stream().map(FormedColumn::form).toList());
  }

  public static String name(int column) {
    return "c" + column;
  }

  public int arity() {
    return forms.size();
  }

  public FormedColumn column(int column) {
    return new FormedColumn(functions.col(name(column)), forms.get(column));
  }

  public List<FormedColumn> columns() {
    return IntStream.range(0, arity()).mapToObj(this::column).toList();
  }

  public ColumnLayout union(ColumnLayout other) {
    List<ColumnForm> wider = new ArrayList<>();
    for (int i = 0; i < arity(); i++) {
      wider.add(forms.get(i).union(other.forms.get(i)));
    }
    return new ColumnLayout(wider);
  }

  /** Rows in this layout, with one of the values in each column. */
  public Dataset<Row> select(Dataset<Row> rows, List<FormedColumn> values) {
    if (forms.isEmpty()) {
      return rows.select(functions.lit(true).as(name(0)));
    }
    Column[] columns = new Column[arity()];
    Arrays.setAll(columns, i -> values.get(i).as(forms.get(i)).column().as(name(i)));
    return rows.select(columns);
  }

  public StructType schema() {
    StructType schema = new StructType();
    for (ColumnForm form : forms.isEmpty() ? List.of(ColumnForm.BOOLEAN) : forms) {
      schema = schema.add(name(schema.size()), form.dataType());
    }
    return schema;
  }

  public Row row(List<Value> values) {
    if (forms.isEmpty()) {
      return RowFactory.create(true);
    }
    @Nullable Object[] cells = new Object[arity()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = forms.get(i).cellOf(values.get(i));
    }
    return RowFactory.create(cells);
  }
}
