package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a local load. It converts rows into a table's words under a guess of the columns'
 * readings, and surveys the whole file even if the guess fails.
 */
final class LoadPass {
  /** That of all rows, once the pass has run. */
  final FileSurvey survey;

  private final List<ColumnReading> readings;
  private final Table table;
  private final Table.Appender appender;
  private final Dictionary dictionary;
  private final List<Lane> lanes = new ArrayList<>();
  private volatile boolean failed;

  LoadPass(FileSurvey guess, Function<List<ColumnReading>, Table> tables, Dictionary dictionary) {
    this.survey = guess.assumed();
    this.readings = guess.readings();
    this.table = tables.apply(readings);
    this.appender = table.append();
    this.dictionary = dictionary;
    this.failed = readings.stream().anyMatch(reading -> reading.doubt() != null);
  }

  /** The table's column for each field. */
  static int[] placesIn(Table table, CsvLayout layout) {
    List<String> all = table.columns().stream().map(Column::name).toList();
    List<String> names = layout.names();
    return IntStream.range(0, names.size())
        .map(
            field ->
                all.get(field).equals(names.get(field)) ? field : all.indexOf(names.get(field)))
        .toArray();
  }

  /** The table with all rows, or null if they do not fit the guess. */
  @Nullable Table run(List<FileRange> ranges, RunContext context) {
    try (Chunker chunks = survey.layout.open(ranges)) {
      new ChunkPipeline(chunks, context).run(Lane::new);
    }
    lanes.forEach(lane -> survey.add(lane.seen, 0));
    Table loaded = appender.finish();
    return failed || !survey.readings().equals(readings) ? null : loaded;
  }

  /** Surveys chunks, and holds the rows of the last as words. Columns without a field get NULL. */
  private final class Lane implements ChunkPipeline.Lane, Relation {
    private final FileSurvey seen = survey.assumed();
    private final RowSplitter rows = new RowSplitter(seen.layout, seen.tally);
    private final int[] places = placesIn(table, seen.layout);
    private final ColumnReader[] readers = new ColumnReader[places.length];
    private final long[][] words = new long[table.columns().size()][0];
    private int size;

    Lane() {
      for (int i = 0; i < places.length; i++) {
        readers[i] = new ColumnReader(table.columns().get(places[i]), readings.get(i), seen.layout);
      }
      lanes.add(this);
    }

    @Override
    public void work(Chunk chunk) {
      FieldTokenizer fields = rows.split(chunk);
      if (seen.add(fields) && !failed && !seen.readings().equals(readings)) {
        failed = true;
      }
      size = failed ? 0 : fields.count() / readers.length;
      for (int column = 0; column < words.length && size > words[column].length; column++) {
        words[column] = new long[size + size / 4];
        Arrays.fill(words[column], Words.NULL);
      }
      // Row by row, so that of several faults the first in the file is reported.
      for (int row = 0; row < size; row++) {
        convert(fields, row);
      }
    }

    private void convert(FieldTokenizer fields, int row) {
      for (int i = 0; i < readers.length; i++) {
        words[places[i]][row] = readers[i].word(fields, row * readers.length + i, dictionary);
      }
    }

    @Override
    public void deliver() {
      appender.addAll(this);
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
  }
}
