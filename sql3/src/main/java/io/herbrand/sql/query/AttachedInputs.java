package io.herbrand.sql.query;

import io.herbrand.engine.Technique;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.rewrite.Rewriter;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.sql.table.attached.SourceTransactions;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The rows of attached tables that one evaluation starts from. Each table is read once, for the
 * query and for all the programs that are grounded for it.
 */
final class AttachedInputs {
  private final SourceTransactions sources;
  private final AttachedOrders orders;
  private final EvaluationOptions options;
  private final RunContext context;
  private final Map<Predicate, AttachedTable> tables = new LinkedHashMap<>();
  private final Map<Predicate, InputDemand> demands = new HashMap<>();
  private final Map<Predicate, RowwiseRules> pipelines = new HashMap<>();
  private final Map<Predicate, Relation> read = new HashMap<>();

  AttachedInputs(
      SourceTransactions sources,
      AttachedOrders orders,
      EvaluationOptions options,
      RunContext context) {
    this.sources = sources;
    this.orders = orders;
    this.options = options;
    this.context = context;
  }

  /**
   * Notes what some outputs need. All such calls come before the first read.
   *
   * @param rowsNeeded how many rows of a single output are enough, whichever they are
   */
  void expect(LinkedQuery part, List<Predicate> outputs, long rowsNeeded) {
    if (part.attached().isEmpty()) {
      return;
    }
    Program folded = new ConstantFolding(options, context).apply(part.program());
    Program rewritten =
        Rewriter.rewrite(folded, Map.of(), outputs, EnumSet.allOf(Technique.class)).program();
    DemandAnalysis analysis =
        new DemandAnalysis(ConstantFolding.withoutDeadParts(rewritten, outputs), outputs);
    tables.putAll(part.attached());
    for (Predicate table : part.attached().keySet()) {
      InputDemand demand = analysis.on(table).orElse(null);
      if (demand == null) {
        continue;
      }
      pipelines.remove(table);
      if (!demands.containsKey(table) && outputs.size() == 1) {
        RowwiseRules.from(table, rewritten, outputs.get(0), rowsNeeded)
            .ifPresent(pipeline -> pipelines.put(table, pipeline));
      }
      demands.merge(table, demand, InputDemand::or);
    }
  }

  /** At least those rows that the expected outputs depend on. */
  Map<Predicate, Relation> rows(LinkedQuery part, Dictionary words, MemoryBudget budget) {
    Map<Predicate, Relation> rows = new HashMap<>();
    for (Predicate table : part.attached().keySet()) {
      rows.put(table, read.computeIfAbsent(table, absent -> fetch(table, words, budget)));
    }
    return rows;
  }

  /** Does nothing and returns false, unless the output comes row by row from one table. */
  boolean stream(Predicate output, Dictionary dictionary, BiConsumer<Relation, Dictionary> reader) {
    for (RowwiseRules pipeline : pipelines.values()) {
      if (pipeline.end().equals(output)) {
        scanOf(pipeline.table()).orElseThrow().stream(pipeline, dictionary, reader);
        return true;
      }
    }
    return false;
  }

  /** A line of a plan for each table. No row is read for it. */
  List<String> explain() {
    List<String> lines = new ArrayList<>();
    tables.forEach(
        (predicate, table) -> {
          String sent =
              scanOf(predicate)
                  .map(scan -> "from " + table.attachment().name() + ": " + scan.explain())
                  .orElse("no rows");
          String stop =
              limited(predicate).map(limit -> ", until " + limit.rowsNeeded() + " pass").orElse("");
          lines.add(predicate.name() + " := " + sent + stop + ".");
        });
    return lines;
  }

  private Relation fetch(Predicate table, Dictionary words, MemoryBudget budget) {
    AttachedScan scan = scanOf(table).orElse(null);
    if (scan == null) {
      return new Rows(table.arity(), budget);
    }
    return limited(table)
        .map(pipeline -> scan.enoughFor(pipeline, words, budget))
        .orElseGet(() -> scan.all(words, budget));
  }

  private Optional<RowwiseRules> limited(Predicate table) {
    return Optional.ofNullable(pipelines.get(table))
        .filter(pipeline -> pipeline.rowsNeeded() < Long.MAX_VALUE);
  }

  /** Empty if no row of the table matters. */
  private Optional<AttachedScan> scanOf(Predicate predicate) {
    AttachedTable table = tables.get(predicate);
    InputDemand demand = demands.get(predicate);
    if (table == null || demand == null) {
      return Optional.empty();
    }
    return Optional.of(new AttachedScan(table, demand, sources, orders, options, context));
  }
}
