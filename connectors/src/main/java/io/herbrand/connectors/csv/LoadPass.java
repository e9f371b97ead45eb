package io.herbrand.connectors.csv;

import io.herbrand.storage.relation.RowBuffer;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a local load. It converts rows into a table's words under a guess of the columns'
 * readings, and surveys the whole file even if the guess fails. Each thread reads a chunk, works on
 * it and waits for its turn to append, so rows and failures keep the order of the file.
 */
final class LoadPass {
  private static final int MAX_THREADS = 8;

  /** A file of so many chunks is loaded before other threads would pay. */
  private static final int CHUNKS_ALONE = 16;

  /** The survey of all rows, once the pass has run. */
  final FileSurvey survey;

  private final List<ColumnReading> readings;
  private final Table table;
  private final Table.Appender appender;
  private final CsvLoad load;

  /** Its phase is the number of the chunk to append next. The end or a failure terminates it. */
  private final Phaser turns = new Phaser(1);

  private int turnsTaken; // guarded by the lock of the chunker
  private volatile @Nullable Throwable failure;
  private volatile boolean guessFailed;

  LoadPass(CsvLoad load, FileSurvey guess, Function<List<Column>, Table> tables) {
    this.load = load;
    this.survey = guess.assumed();
    this.readings = guess.readings();
    this.table = tables.apply(readings.stream().map(ColumnReading::column).toList());
    this.appender = table.append();
    this.guessFailed = readings.stream().anyMatch(reading -> reading.doubt() != 0);
  }

  /** The table with all rows, or null if they do not fit the guess. */
  @Nullable Table run(List<FileRange> ranges) {
    List<Lane> lanes = new ArrayList<>(List.of(new Lane()));
    try (Chunker chunks = new Chunker(ranges, survey.layout.dialect)) {
      lanes.get(0).work(chunks, CHUNKS_ALONE);
      List<CompletableFuture<?>> helpers = new ArrayList<>();
      while (!turns.isTerminated()
          && lanes.size() < Math.min(MAX_THREADS, load.context().threads())) {
        Lane lane = new Lane();
        lanes.add(lane);
        Executor thread = task -> new Thread(task, "herbrand-csv").start();
        helpers.add(CompletableFuture.runAsync(() -> lane.work(chunks, Long.MAX_VALUE), thread));
      }
      lanes.get(0).work(chunks, Long.MAX_VALUE);
      helpers.forEach(CompletableFuture::join);
    }
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    lanes.forEach(lane -> survey.add(lane.seen, 0));
    Table loaded = appender.finish();
    return guessFailed || !survey.readings().equals(readings) ? null : loaded;
  }

  /** False if the pass has ended before this turn. */
  private boolean awaitTurn(int turn) {
    int phase = turns.getPhase();
    while (phase >= 0 && phase < turn) {
      phase = turns.awaitAdvance(phase);
    }
    return phase >= 0;
  }

  /** One thread's survey and buffers, which serve it for the whole file. */
  private final class Lane {
    private final FileSurvey seen = survey.assumed();
    private final RowSplitter rows = new RowSplitter(seen.layout, seen.tally);
    private final ColumnReader[] readers = new ColumnReader[readings.size()];
    private final int[] places = new int[readers.length]; // the table's column for each field
    private final long[][] words = new long[table.columns().size()][0];

    Lane() {
      List<String> all = table.columns().stream().map(Column::name).toList();
      for (int i = 0; i < readers.length; i++) {
        String name = seen.layout.names.get(i);
        places[i] = all.get(i).equals(name) ? i : all.indexOf(name);
        readers[i] = new ColumnReader(table.columns().get(places[i]), readings.get(i), seen.layout);
      }
    }

    /** Takes up to so many chunks. */
    void work(Chunker chunks, long limit) {
      for (long done = 0; done < limit && !turns.isTerminated(); done++) {
        int turn = 0;
        try {
          Chunk chunk;
          synchronized (chunks) {
            turn = turnsTaken++;
            load.context().check();
            chunk = chunks.next(rows.fields.chunk);
          }
          int count = chunk == null ? 0 : convert(rows.split(chunk));
          if (awaitTurn(turn) && chunk != null) {
            appender.addAll(RowBuffer.of(words, count));
            turns.arrive();
          } else {
            turns.forceTermination();
          }
        } catch (RuntimeException | Error e) {
          if (awaitTurn(turn)) {
            failure = e;
            turns.forceTermination();
          }
        }
      }
    }

    /** Surveys the rows, and tells how many it has converted. Columns without a field get NULL. */
    private int convert(FieldTokenizer fields) {
      if (seen.add(fields) && !guessFailed && !seen.readings().equals(readings)) {
        guessFailed = true;
      }
      int count = guessFailed ? 0 : fields.count / readers.length;
      for (int column = 0; column < words.length && count > words[column].length; column++) {
        words[column] = new long[count + count / 4];
        Arrays.fill(words[column], Words.NULL);
      }
      // Row by row, so that of several faults the first in the file is reported.
      for (int row = 0, field = 0; row < count; row++) {
        for (int i = 0; i < readers.length; i++) {
          words[places[i]][row] = readers[i].word(fields, field++, load.dictionary());
        }
      }
      return count;
    }
  }
}
