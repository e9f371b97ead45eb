package io.herbrand.sql;

import io.herbrand.storage.value.Value;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/**
 * What the execution of a statement gives its client: the rows of a query, or the count of a write.
 */
public sealed interface Result {
  /** Applies the function for this kind of result. The compiler sees that no kind is forgotten. */
  <T> T match(Function<Rows, T> ifRows, Function<Update, T> ifUpdate);

  /**
   * The outcome of a statement that is no query.
   *
   * @param command its kind, such as {@code INSERT} or {@code CREATE TABLE}
   * @param rowCount the rows that it wrote
   */
  record Update(String command, long rowCount) implements Result {
    @Override
    public <T> T match(Function<Rows, T> ifRows, Function<Update, T> ifUpdate) {
      return ifUpdate.apply(this);
    }
  }

  /**
   * The answer to a query. Rows are decoded as they are read.
   *
   * <p>A value is NULL or of its column's type: {@code Int} for the integers, {@code Int} or {@code
   * Decimal} for DECIMAL (without trailing zeros: pad it to the column's scale, if that is
   * bounded), {@code Real} for DOUBLE and {@code Text} for VARCHAR.
   */
  record Rows(List<ResultColumn> columns, Iterator<List<Value>> rows, boolean isProof)
      implements Result {
    /** Rows that are not the steps of a proof. */
    public Rows(List<ResultColumn> columns, Iterator<List<Value>> rows) {
      this(columns, rows, false);
    }

    @Override
    public <T> T match(Function<Rows, T> ifRows, Function<Update, T> ifUpdate) {
      return ifRows.apply(this);
    }
  }
}
