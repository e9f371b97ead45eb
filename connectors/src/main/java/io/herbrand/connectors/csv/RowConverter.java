package io.herbrand.connectors.csv;

import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;

/** Turns fields into the rows of a table. It holds those of the last call. */
final class RowConverter implements Relation {
  private final Dictionary dictionary;
  private final long[][] words;
  private final ColumnReader[] readers;
  private final int[] targets;
  private int size;

  /**
   * Converts the fields of a file with this layout.
   *
   * @param targets the columns that a record's fields go to. All others get NULL.
   * @param readings one for each target, or none if the file has not been surveyed
   */
  RowConverter(
      List<Column> columns,
      List<Integer> targets,
      List<InferredColumn> readings,
      CsvLayout layout,
      Dictionary dictionary) {
    this.dictionary = dictionary;
    this.words = new long[columns.size()][0];
    this.readers = new ColumnReader[targets.size()];
    this.targets = new int[readers.length];
    for (int position = 0; position < readers.length; position++) {
      int target = targets.get(position);
      ColumnNotation surveyed = readings.isEmpty() ? null : readings.get(position).notation();
      readers[position] = new ColumnReader(columns.get(target), surveyed, layout);
      this.targets[position] = target;
    }
  }

  @Override
  public int arity() {
    return words.length;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    System.arraycopy(words[column], from, into, 0, count);
  }

  /** Goes row by row, so that of several faults the first in the file is reported. */
  void convert(FieldTokenizer fields) {
    size = fields.count() / readers.length;
    if (size > words[0].length) {
      for (int column = 0; column < words.length; column++) {
        words[column] = new long[size + size / 4];
        Arrays.fill(words[column], Words.NULL);
      }
    }
    for (int row = 0; row < size; row++) {
      convert(fields, row);
    }
  }

  private void convert(FieldTokenizer fields, int row) {
    for (int position = 0; position < readers.length; position++) {
      words[targets[position]][row] =
          readers[position].word(fields, row * readers.length + position, dictionary);
    }
  }
}
