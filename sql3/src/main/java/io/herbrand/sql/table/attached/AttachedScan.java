package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.BatchConsumer;
import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceFilter;
import io.herbrand.engine.compile.InputDemand;
import io.herbrand.engine.compile.Restriction;
import io.herbrand.engine.compile.RowwiseRules;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableScan;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.RowBuffer;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One read of an attached table. The columns that are not in demand read as NULL. */
final class AttachedScan implements TableScan {
  private static final int[] EVERY_ROW = Rows.numbers(BatchConsumer.MAX_ROWS);

  /** A piece of this size is worth an evaluation, and still fits the cache. */
  private static final int PIECE_WORDS = 1 << 16;

  private static final long PIECE_BYTES = 8 << 20;

  private final AttachedTable table;
  private final ScanRequest request;
  private final SourceTransactions sources;
  private final RunContext context;

  private final Dictionary dictionary;
  private final boolean isNeeded;
  private final List<Integer> fetched;
  private final List<SourceFilter> filters = new ArrayList<>();
  private long rowsFound;

  AttachedScan(AttachedTable table, ScanRequest request, TableAccess access) {
    this.table = table;
    this.request = request;
    this.sources = SourceTransactions.of(access);
    this.context = access.context();
    this.dictionary = access.catalog().storage().dictionary();
    InputDemand demand = request.demands().stream().reduce(InputDemand::or).orElse(null);
    this.isNeeded = demand != null;
    this.fetched = demand == null ? List.of() : demand.columns();
    for (int column : fetched) {
      for (Restriction each : Objects.requireNonNull(demand).restrictions().get(column)) {
        boolean equality = each.operator() == ColumnTest.IN && each.values().size() == 1;
        ColumnTest test = equality ? ColumnTest.EQUAL : each.operator();
        filters.add(new SourceFilter(table.fields().get(column), test, each.values()));
      }
    }
  }

  /** With the query that the source gets. */
  @Override
  public Optional<String> explain() {
    String sent = "no rows";
    if (isNeeded) {
      SourceDatabase source = sources.databaseOf(table.attachment());
      String query = source.explain(table.remote(), selected(), filters, context);
      sent = "from " + table.attachment().name() + ": " + query;
    }
    String stop = limited().map(rules -> ", until " + rules.rowsNeeded() + " pass").orElse("");
    return Optional.of(table.name() + " := " + sent + stop + ".");
  }

  @Override
  public Optional<Relation> rowsForEstimates() {
    return Optional.empty();
  }

  /** Under a limit, these are only the first rows: as many as give the rules what they need. */
  @Override
  public Relation rows() {
    Dictionary words = request.words();
    RowwiseRules limited = limited().orElse(null);
    Rows rows = new Rows(fetched.size(), context.budget().account());
    if (isNeeded) {
      read(
          () -> words,
          (columns, count) -> {
            rows.add(columns, EVERY_ROW, count);
            if (limited == null) {
              return true;
            }
            Relation piece = RowBuffer.of(columns, count);
            rowsFound += context.inMemoryScope(() -> apply(limited, piece, words).size());
            return rowsFound < limited.rowsNeeded();
          });
    }
    return widened(rows);
  }

  private Optional<RowwiseRules> limited() {
    return request.rowwiseRules().filter(rules -> rules.rowsNeeded() < Long.MAX_VALUE);
  }

  /**
   * Each piece comes with a fork of the database's dictionary. What is read goes into the
   * dictionary itself only if all of it is handed over, as nothing can leave it again.
   */
  @Override
  public boolean stream(Predicate output, BiConsumer<Relation, Dictionary> reader) {
    RowwiseRules rules = request.rowwiseRules().orElse(null);
    if (rules == null || !rules.end().equals(output)) {
      return false;
    }
    Piece piece = new Piece(rules, reader);
    read(rules.keepsEveryValueOf(fetched) ? () -> dictionary : piece::fork, piece::add);
    piece.flush();
    return true;
  }

  /** The rows that have been read since the rules last ran. */
  private final class Piece {
    private final RowwiseRules rules;
    private final BiConsumer<Relation, Dictionary> reader;
    private final RowBuffer rows;
    private final MemoryBudget budget = context.budget().account();
    private @Nullable Dictionary fork;

    Piece(RowwiseRules rules, BiConsumer<Relation, Dictionary> reader) {
      int width = fetched.size();
      this.rules = rules;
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
      reader.accept(apply(rules, rows, fork()), fork());
      context.closeScope(evaluation);
      rows.setSize(0);
      fork = null;
      budget.releaseAll();
    }
  }

  /** The rows that a piece of the table adds to the end of the rules. */
  private Relation apply(RowwiseRules rules, Relation piece, Dictionary words) {
    Map<Predicate, Relation> input = Map.of(rules.table(), widened(piece));
    Evaluator evaluator = new Evaluator(words, request.options(), context.onOneThread());
    return Objects.requireNonNull(
        evaluator.run(rules.compiled(), input, Long.MAX_VALUE).get(rules.end()));
  }

  private List<SourceColumn> selected() {
    return fetched.stream().map(table.fields()::get).toList();
  }

  private void read(Supplier<Dictionary> words, BatchConsumer reader) {
    try {
      sources
          .transactionOf(table.attachment())
          .read(table.remote(), selected(), filters, words, context, new OrderCheck(reader));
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
        int column = fetched.get(i);
        if (columns.get(i).hasForeignOrder() && !table.fields().get(column).hasForeignOrder()) {
          request.foundForeignOrder(column);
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
    return narrow.arity() == arity ? narrow : new Widened(narrow, fetched, arity);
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
