package io.herbrand.sql.link;

import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.eval.Options;
import io.herbrand.sql.catalog.AttachedTable;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.jdbc.Batches;
import io.herbrand.storage.jdbc.Source;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.RowBuffer;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** One read of an attached table. The columns that are not in demand read as NULL. */
final class AttachedScan {
  private static final int[] EVERY_ROW = Rows.numbers(Batches.MAX_ROWS);

  /** A piece of this size is worth an evaluation, and still fits the cache. */
  private static final int PIECE_WORDS = 1 << 16;

  private final AttachedTable table;
  private final Demand demand;
  private final Source source;
  private final Options options;
  private final Cancellation cancellation;

  private long rowsFound;

  AttachedScan(
      AttachedTable table,
      Demand demand,
      Source source,
      Options options,
      Cancellation cancellation) {
    this.table = table;
    this.demand = demand;
    this.source = source;
    this.options = options.withThreads(1);
    this.cancellation = cancellation;
  }

  /** The query that the source gets. */
  String explain() {
    return source.explain(
        table.remote(),
        demand.selected(table.fields()),
        demand.filters(table.fields()),
        cancellation);
  }

  Relation all(Dictionary words, MemoryBudget budget) {
    return collect(words, budget, (columns, count) -> true);
  }

  /** The first rows, as many as give the pipeline what it needs. */
  Relation enoughFor(Pipeline pipeline, Dictionary words, MemoryBudget budget) {
    Evaluator evaluator = new Evaluator(words, options, cancellation);
    return collect(
        words,
        budget,
        (columns, count) -> {
          rowsFound += pipeline.apply(widened(RowBuffer.of(columns, count)), evaluator).size();
          return rowsFound < pipeline.rowsNeeded();
        });
  }

  /**
   * Hands over the pipeline's rows piece by piece, and keeps none.
   *
   * @param dictionary gets the values that are read. Each piece comes with a fork of it.
   */
  void stream(Pipeline pipeline, Dictionary dictionary, BiConsumer<Relation, Dictionary> reader) {
    int width = demand.columns().size();
    int capacity = Batches.MAX_ROWS + PIECE_WORDS / Math.max(1, width);
    RowBuffer piece = new RowBuffer(width, capacity);
    Runnable flush =
        () -> {
          Dictionary fork = dictionary.fork(cancellation.newBudget(options.memoryBytes()));
          Evaluator evaluator = new Evaluator(fork, options, cancellation);
          reader.accept(pipeline.apply(widened(piece), evaluator), fork);
          piece.setSize(0);
        };
    read(
        dictionary,
        (columns, count) -> {
          piece.add(columns, count);
          if (piece.size() + Batches.MAX_ROWS > capacity) {
            flush.run();
          }
          return true;
        });
    flush.run();
  }

  private Relation collect(Dictionary words, MemoryBudget budget, Batches watcher) {
    Rows rows = new Rows(demand.columns().size(), budget);
    read(
        words,
        (columns, count) -> {
          rows.add(columns, EVERY_ROW, count);
          return watcher.accept(columns, count);
        });
    return widened(rows);
  }

  private void read(Dictionary words, Batches reader) {
    try {
      source.read(
          table.remote(),
          demand.selected(table.fields()),
          demand.filters(table.fields()),
          words,
          cancellation,
          reader);
    } catch (HerbrandException e) {
      throw table.explained(e);
    }
  }

  private Relation widened(Relation narrow) {
    int arity = table.fields().size();
    return narrow.arity() == arity ? narrow : new Widened(narrow, demand.columns(), arity);
  }

  private record Widened(Relation narrow, List<Integer> present, int arity) implements Relation {
    @Override
    public int size() {
      return narrow.size();
    }

    @Override
    public void read(int column, int from, int count, long[] into) {
      int position = present.indexOf(column);
      if (position < 0) {
        Arrays.fill(into, 0, count, Words.NULL);
      } else {
        narrow.read(position, from, count, into);
      }
    }
  }
}
