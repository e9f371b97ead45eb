package io.herbrand.spark.eval;

import io.herbrand.spark.value.ColumnForm;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Turns a relation that the engine has derived inside a task into Spark's {@link TaggedRows}. */
final class DecodedRows implements Iterator<Row> {
  private static final int BATCH_ROWS = 1024;

  private final Relation relation;
  private final Dictionary dictionary;
  private final long tag;
  private final List<ColumnForm> forms;
  private final int offset;
  private final int width;
  private final long[][] batch;
  private int position;

  DecodedRows(Relation relation, Dictionary dictionary, TaggedRows tagged, int tag) {
    this.relation = relation;
    this.dictionary = dictionary;
    this.tag = tag;
    this.forms = tagged.members().get(tag).forms();
    this.offset = tagged.offset(tag);
    this.width = tagged.width();
    this.batch = new long[forms.size()][BATCH_ROWS];
  }

  @Override
  public boolean hasNext() {
    return position < relation.size();
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int row = position % BATCH_ROWS;
    @Nullable Object[] cells = new Object[width];
    cells[0] = tag;
    for (int column = 0; column < batch.length; column++) {
      if (row == 0) {
        relation.read(
            column, position, Math.min(BATCH_ROWS, relation.size() - position), batch[column]);
      }
      cells[offset + column] = forms.get(column).cellOf(dictionary.decode(batch[column][row]));
    }
    position++;
    return RowFactory.create(cells);
  }
}
