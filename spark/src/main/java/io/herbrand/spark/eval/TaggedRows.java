package io.herbrand.spark.eval;

import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.FormedColumn;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/**
 * The rows of several predicates in one DataFrame. The first column tells the predicate, and each
 * predicate has columns of its own, which are NULL in the rows of the others.
 */
record TaggedRows(List<ColumnLayout> members) implements Serializable {
  ColumnLayout layout() {
    List<ColumnForm> forms = new ArrayList<>(List.of(ColumnForm.INTEGER));
    members.forEach(member -> forms.addAll(member.forms()));
    return new ColumnLayout(forms);
  }

  /** Where the columns of a predicate begin. */
  int offset(int tag) {
    int offset = 1;
    for (int i = 0; i < tag; i++) {
      offset += members.get(i).arity();
    }
    return offset;
  }

  int width() {
    return offset(members.size());
  }

  /** The tagged columns, over the rows of one predicate. */
  List<FormedColumn> pack(int tag) {
    List<FormedColumn> values = new ArrayList<>(List.of(FormedColumn.of(new Value.Int(tag))));
    for (int i = 0; i < members.size(); i++) {
      ColumnLayout member = members.get(i);
      values.addAll(
          i == tag
              ? member.columns()
              : Collections.nCopies(member.arity(), FormedColumn.of(Value.NULL)));
    }
    return values;
  }

  Dataset<Row> unpack(Dataset<Row> rows, int tag) {
    List<FormedColumn> columns = layout().columns();
    return members
        .get(tag)
        .select(
            rows.where(columns.get(0).column().equalTo(tag)),
            columns.subList(offset(tag), offset(tag + 1)));
  }

  /** The rows of one predicate among these, as the engine's words. */
  Rows encode(List<Row> tagged, int tag, Dictionary dictionary, MemoryBudget budget) {
    List<ColumnForm> forms = members.get(tag).forms();
    int offset = offset(tag);
    Rows rows = new Rows(forms.size(), budget);
    long[] words = new long[forms.size()];
    for (Row row : tagged) {
      if (row.getLong(0) == tag) {
        for (int column = 0; column < words.length; column++) {
          words[column] = dictionary.encode(forms.get(column).valueOf(row.get(offset + column)));
        }
        rows.add(words);
      }
    }
    return rows;
  }

  /** The tagged row for one of the rows in a batch of the engine's words. */
  Row decode(long[][] batch, int row, int tag, Dictionary dictionary) {
    List<ColumnForm> forms = members.get(tag).forms();
    int offset = offset(tag);
    @Nullable Object[] cells = new Object[width()];
    cells[0] = (long) tag;
    for (int column = 0; column < batch.length; column++) {
      cells[offset + column] = forms.get(column).cellOf(dictionary.decode(batch[column][row]));
    }
    return RowFactory.create(cells);
  }
}
