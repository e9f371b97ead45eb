package io.herbrand.sql.query;

import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.compile.InputDemand;
import io.herbrand.engine.compile.RowwiseRules;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.engine.reason.ReasoningTask;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.SearchedProgram;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableScan;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.kinds.TableKinds;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * Fetches the rows that one run of a query starts from, out of tables, the cache and answer sets.
 * Each table is scanned once, for the query and for all the programs that are grounded for it.
 */
final class QueryInputs {
  private final TableAccess access;
  private final ResultReuse reuse;
  private final EvaluationOptions options;
  private final ForeignOrderCheck orders;
  private final List<Reader> readers = new ArrayList<>();
  private final Map<StoredProgram, SearchedProgram> searches = new HashMap<>();
  private final Map<Predicate, TableScan> scans = new HashMap<>();
  private final Map<Predicate, Relation> tableRows = new HashMap<>();

  /** Rules that will run on the tables, and how many rows of their output are enough. */
  private record Reader(CompiledProgram program, long rowsNeeded) {}

  QueryInputs(
      TableAccess access, ResultReuse reuse, EvaluationOptions options, ForeignOrderCheck orders) {
    this.access = access;
    this.reuse = reuse;
    this.options = options;
    this.orders = orders;
  }

  /** Notes rules that will read the tables. All such calls come before the first scan. */
  void addReader(CompiledProgram program, long rowsNeeded) {
    readers.add(new Reader(program, rowsNeeded));
  }

  /** Prepares a search, which is grounded when it is first read. */
  void addSearch(ProgramSearch search) {
    CompiledProgram below = search.needs();
    if (below != null) {
      addReader(below, Long.MAX_VALUE);
    }
    ToLongFunction<Predicate> lastModel =
        below == null ? solved -> ModelBounds.NONE : new ModelBounds(below, List.of())::lastModelOf;
    searches.put(
        search.program(),
        TableKinds.answerSets(
            search.program(),
            () -> ground(search, lastModel),
            search.enumerated(),
            access.context()));
  }

  private Reasoning ground(ProgramSearch search, ToLongFunction<Predicate> lastModel) {
    LinkedQuery below = search.below();
    ReasoningTask task =
        new ReasoningTask(
            search.part().over(below.program()),
            rows(below, lastModel),
            search.shown(),
            ReasoningTask.QueryRole.IGNORED);
    return new Reasoning(task, reuse.words(), options, access.context());
  }

  /**
   * The rows of the inputs of some linked rules. It fails if a program that they read has no answer
   * set.
   *
   * @param lastModel gives the number of the last model that is needed of a solved predicate
   */
  Map<Predicate, Relation> rows(LinkedQuery linked, ToLongFunction<Predicate> lastModel) {
    Map<Predicate, Relation> rows = new HashMap<>();
    for (Predicate table : linked.tables()) {
      rows.put(table, tableRows.computeIfAbsent(table, absent -> scan(table, linked).rows()));
    }
    linked.reused().forEach(result -> rows.put(result, reuse.find(result).orElseThrow()));
    for (Predicate solved : linked.solved().keySet()) {
      Relation found = scan(solved, linked).rowsUpTo(lastModel.applyAsLong(solved));
      reuse.keep(solved, found);
      rows.put(solved, found);
    }
    for (StoredProgram program : linked.searched()) {
      if (program.compiled().canFail() && !reuse.isConsistent(program)) {
        searchOf(program).requireAnswerSet();
        reuse.keepConsistent(program);
      }
    }
    return rows;
  }

  /** The scan of one of the tables or solved predicates of some linked rules. */
  TableScan scan(Predicate input, LinkedQuery linked) {
    ProgramPredicate solved = linked.solved().get(input);
    TableSource source =
        solved == null
            ? TableSource.of(input, access.catalog())
            : searchOf(solved.program()).table(solved, LinkedQuery.ownForm(input, solved));
    return scans.computeIfAbsent(input, absent -> source.scan(new Request(input), access));
  }

  private SearchedProgram searchOf(StoredProgram program) {
    return Objects.requireNonNull(searches.get(program));
  }

  /** What all readers together need of one table. */
  private final class Request implements ScanRequest {
    private final Predicate table;

    Request(Predicate table) {
      this.table = table;
    }

    @Override
    public Dictionary words() {
      return reuse.words();
    }

    @Override
    public List<InputDemand> demands() {
      return readers.stream().flatMap(each -> each.program().demandsOn(table).stream()).toList();
    }

    @Override
    public Optional<RowwiseRules> rowwiseRules() {
      List<Reader> own =
          readers.stream().filter(each -> !each.program().demandsOn(table).isEmpty()).toList();
      return own.size() == 1
          ? own.get(0).program().rowwiseRules(table, own.get(0).rowsNeeded())
          : Optional.empty();
    }

    @Override
    public EvaluationOptions options() {
      return options;
    }

    @Override
    public void foundForeignOrder(int column) {
      orders.checkAlso(table, column);
    }
  }
}
