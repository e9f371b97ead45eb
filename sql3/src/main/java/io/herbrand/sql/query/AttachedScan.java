package io.herbrand.sql.query;

import io.herbrand.connectors.jdbc.BatchConsumer;
import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.sql.table.attached.SourceTransactions;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.RowBuffer;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One read of an attached table. The columns that are not in demand read as NULL. */
final class AttachedScan {
  private static final int[] EVERY_ROW = Rows.numbers(BatchConsumer.MAX_ROWS);

  /** A piece of this size is worth an evaluation, and still fits the cache. */
  private static final int PIECE_WORDS = 1 << 16;

  private static final long PIECE_BYTES = 8 << 20;

  private final AttachedTable table;
  private final InputDemand demand;
  private final SourceTransactions sources;
  private final AttachedOrders orders;
  private final EvaluationOptions options;
  private final RunContext context;

  private long rowsFound;

  AttachedScan(
      AttachedTable table,
      InputDemand demand,
      SourceTransactions sources,
      AttachedOrders orders,
      EvaluationOptions options,
      RunContext context) {
    this.table = table;
    this.demand = demand;
    this.sources = sources;
    this.orders = orders;
    this.options = options;
    this.context = context;
  }

  /** The query that the source gets. */
  String explain() {
    return sources
        .databaseOf(table.attachment())
        .explain(
            table.remote(),
            demand.selected(table.fields()),
            demand.filters(table.fields()),
            context);
  }

  Relation all(Dictionary words, MemoryBudget budget) {
    return collect(words, budget, (columns, count) -> true);
  }

  /** The first rows, as many as give the pipeline what it needs. */
  Relation enoughFor(RowwiseRules pipeline, Dictionary words, MemoryBudget budget) {

    return collect(
        words,
        budget,
        (columns, count) -> {
          Relation piece = widened(RowBuffer.of(columns, count));
          rowsFound += context.inMemoryScope(() -> pipeline.apply(piece, evaluator(words)).size());
          return rowsFound < pipeline.rowsNeeded();
        });
  }

  /**
   * Hands over the pipeline's rows piece by piece, and keeps none.
   *
   * @param dictionary the database's. Each piece comes with a fork of it. What is read goes into
   *     the dictionary itself only if all of it is handed over, as nothing can leave it again.
   */
  void stream(
      RowwiseRules pipeline, Dictionary dictionary, BiConsumer<Relation, Dictionary> reader) {
    boolean keepsAll = pipeline.keepsEveryValueOf(demand.columns());
    Piece piece = new Piece(pipeline, dictionary, reader);
    read(keepsAll ? () -> dictionary : piece::fork, piece::add);
    piece.flush();
  }

  /** The rows that have been read since the pipeline last ran. */
  private final class Piece {
    private final RowwiseRules pipeline;
    private final Dictionary dictionary;
    private final BiConsumer<Relation, Dictionary> reader;
    private final RowBuffer rows;
    private final MemoryBudget budget = context.budget().account();
    private @Nullable Dictionary fork;

    Piece(RowwiseRules pipeline, Dictionary dictionary, BiConsumer<Relation, Dictionary> reader) {
      int width = demand.columns().size();
      this.pipeline = pipeline;
      this.dictionary = dictionary;
      this.reader = reader;
      this.rows = new RowBuffer(width, BatchConsumer.MAX_ROWS + PIECE_WORDS / Math.max(1, width));
    }

    /** It is made late, as it knows only the words that the dictionary has by then. */
    Dictionary fork() {
      if (fork == null) {
        fork = dictionary.fork(budget);
      }
      return fork;
    }

    boolean add(long[][] columns, int count) {
      rows.add(columns, count);
      if (rows.size() + BatchConsumer.MAX_ROWS > rows.capacity()
          || budget.usedBytes() > Math.min(PIECE_BYTES, budget.limitBytes() / 8)) {
        flush();
      }
      return true;
    }

    void flush() {
      MemoryBudget evaluation = context.openScope();

      reader.accept(pipeline.apply(widened(rows), evaluator(fork())), fork());
      context.closeScope(evaluation);
      rows.setSize(0);
      fork = null;
      budget.releaseAll();
    }
  }

  private Evaluator evaluator(Dictionary words) {
    return new Evaluator(words, options, context.onOneThread());
  }

  private Relation collect(Dictionary words, MemoryBudget budget, BatchConsumer watcher) {
    Rows rows = new Rows(demand.columns().size(), budget);
    read(
        () -> words,
        (columns, count) -> {
          rows.add(columns, EVERY_ROW, count);
          return watcher.accept(columns, count);
        });
    return widened(rows);
  }

  private void read(Supplier<Dictionary> words, BatchConsumer reader) {
    try {
      sources
          .transactionOf(table.attachment())
          .read(
              table.remote(),
              demand.selected(table.fields()),
              demand.filters(table.fields()),
              words,
              context,
              new OrderCheck(reader));
    } catch (HerbrandException e) {
      throw table.explained(e);
    }
  }

  /** A column that was noted as a text may be an enum by now. */
  private final class OrderCheck implements BatchConsumer {
    private final BatchConsumer reader;

    OrderCheck(BatchConsumer reader) {
      this.reader = reader;
    }

    @Override
    public void begin(List<SourceColumn> columns) {
      for (int i = 0; i < columns.size(); i++) {
        int column = demand.columns().get(i);
        if (columns.get(i).hasForeignOrder() && !table.fields().get(column).hasForeignOrder()) {
          orders.checkAlso(table, column);
        }
      }
    }

    @Override
    public boolean accept(long[][] columns, int count) {
      return reader.accept(columns, count);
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
