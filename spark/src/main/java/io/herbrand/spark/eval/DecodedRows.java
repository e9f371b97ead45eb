package io.herbrand.spark.eval;

import io.herbrand.spark.value.Form;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** The engine's relations as Spark's tagged rows, decoded a batch at a time. */
final class DecodedRows implements Iterator<Row> {
  private static final int BATCH_ROWS = 1024;

  private final TaggedRows tagged;
  private final List<Relation> relations;
  private final Dictionary dictionary;
  private final long[] words = new long[BATCH_ROWS];
  private Iterator<Row> batch = Collections.emptyIterator();
  private int tag;
  private int position;

  /** There is one relation for each tag. */
  DecodedRows(TaggedRows tagged, List<Relation> relations, Dictionary dictionary) {
    this.tagged = tagged;
    this.relations = relations;
    this.dictionary = dictionary;
  }

  @Override
  public boolean hasNext() {
    while (!batch.hasNext() && tag < relations.size()) {
      int count = Math.min(BATCH_ROWS, relations.get(tag).size() - position);
      if (count == 0) {
        tag++;
        position = 0;
      } else {
        batch = decode(count).iterator();
        position += count;
      }
    }
    return batch.hasNext();
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return batch.next();
  }

  private List<Row> decode(int count) {
    @Nullable Object[][] cells = new Object[count][tagged.width()];
    List<Form> forms = tagged.members().get(tag).forms();
    int offset = tagged.offset(tag);
    for (int column = 0; column < forms.size(); column++) {
      relations.get(tag).read(column, position, count, words);
      Form form = forms.get(column);
      for (int row = 0; row < count; row++) {
        cells[row][offset + column] = form.cellOf(dictionary.decode(words[row]));
      }
    }
    List<Row> rows = new ArrayList<>(count);
    for (@Nullable Object[] row : cells) {
      row[0] = (long) tag;
      rows.add(RowFactory.create(row));
    }
    return rows;
  }
}
