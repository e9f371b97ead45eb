package io.herbrand.sql.statement;

import io.herbrand.engine.explain.Profile;
import io.herbrand.engine.explain.RuleCost;
import io.herbrand.sql.algebra.ValidQuery;
import io.herbrand.sql.algebra.ZoneCrossing;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.query.PreparedQuery;
import io.herbrand.sql.query.QueryRun;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.TableWriter.ColumnMapping;
import io.herbrand.sql.type.CommonType;
import io.herbrand.sql.validate.QueryAnalyzer;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlNode;

/**
 * The checked form of a query, on its own or as the source of another statement's rows. It has the
 * query validated and lowered once, and starts each run.
 */
public final class SelectCommand implements Command.Read {
  private final ValidQuery query;
  private final List<Column> columns;
  private final int[] shown;
  private final PreparedQuery prepared;
  private final Command.Inputs inputs;

  public SelectCommand(SqlNode parsed, StatementText source, Catalog catalog) {
    this.query = QueryAnalyzer.analyze(parsed, source, catalog);
    this.columns = query.columns();
    this.shown = IntStream.range(0, columns.size()).map(query::sourceOf).toArray();
    this.prepared = new PreparedQuery(query, catalog);
    List<ZoneCrossing> crossings =
        query.parameters().isEmpty() ? List.of() : ZoneCrossing.in(query);
    this.inputs = new Command.Inputs(query.parameters(), crossings, query.reads());
  }

  /** Whether nothing in it depends on chance. */
  public boolean isDeterministic() {
    return prepared.isDeterministic();
  }

  @Override
  public Command.Inputs inputs() {
    return inputs;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public Optional<QualifiedName> originOf(int column) {
    return query.originOf(column);
  }

  @Override
  public Iterator<List<Value>> run(StatementRun run, long maxRows) {
    return answer(run, maxRows).iterator();
  }

  /** Evaluates the query once. The rows can then be read any number of times. */
  public Iterable<List<Value>> answer(StatementRun run, long maxRows) {
    List<Iterable<List<Value>>> whole = new ArrayList<>();
    start(run, maxRows)
        .answer(false, (rows, words) -> whole.add(() -> new RowDecoder(rows, shown, words)));
    return whole.isEmpty() ? List.of() : whole.get(0);
  }

  private QueryRun start(StatementRun run, long maxRows) {
    return prepared.start(bind(run.parameters()), maxRows, run.access());
  }

  /** Appends its rows to a table, with each of its columns assigned to a target. */
  public void appendTo(TableWriter writer, List<Integer> targets, StatementRun run) {
    List<ColumnMapping> assignments = new ArrayList<>();
    for (int i = 0; i < shown.length; i++) {
      Type from = columns.get(i).type();
      Type to = writer.typeOf(targets.get(i));
      boolean asItIs = Casts.isIdentity(from, to) || (from.equals(to) && originOf(i).isPresent());
      assignments.add(new ColumnMapping(shown[i], from, targets.get(i), asItIs));
    }
    start(run, Long.MAX_VALUE)
        .answer(
            writer.addsToDictionary(), (rows, words) -> writer.addAll(rows, words, assignments));
  }

  /** Fills a new table that has its columns, and so takes its values as they are. */
  public void copyTo(TableWriter writer, boolean withData, StatementRun run) {
    List<Integer> all = IntStream.range(0, shown.length).boxed().toList();
    List<ColumnMapping> assignments =
        all.stream().map(i -> new ColumnMapping(shown[i], columns.get(i).type(), i, true)).toList();
    QueryRun evaluation = start(run, withData ? Long.MAX_VALUE : 0);
    evaluation.answer(true, (rows, words) -> writer.addAll(rows, words, assignments));
    IntPredicate foreign = evaluation.foreignOrders();
    writer.declareForeignOrders(all.stream().filter(i -> foreign.test(shown[i])).toList());
  }

  /** The plan, as lines of text. */
  List<String> explain(StatementRun run) {
    QueryRun evaluation = prepared.startForExplain(bind(run.parameters()), run.access());
    List<String> lines = evaluation.explain();
    addSlice(evaluation.slice(), lines);
    return lines;
  }

  /** Runs the query with no earlier result, and tells what each rule has cost. */
  List<String> analyze(StatementRun run) {
    long start = System.nanoTime();
    Profile profile = new Profile();
    QueryRun evaluation = prepared.startProfiled(bind(run.parameters()), run.access(), profile);
    List<Relation> answer = new ArrayList<>();
    evaluation.answer(false, (rows, words) -> answer.add(rows));
    String time = RuleCost.time(System.nanoTime() - start);
    List<String> lines = evaluation.explainInputs();
    lines.addAll(profile.lines());
    addSlice(evaluation.slice(), lines);
    lines.add("total: time " + time + ", rows " + (answer.isEmpty() ? 0 : answer.get(0).size()));
    return lines;
  }

  private static void addSlice(Slice slice, List<String> lines) {
    if (!slice.toString().isEmpty()) {
      lines.add(slice.toString());
    }
  }

  private List<Value> bind(List<BoundValue> parameters) {
    List<Value> values = new ArrayList<>(parameters.size());
    for (BoundValue bound : parameters) {
      Type place = query.parameters().get(values.size());
      // Only a count of rows can be wider than its place, and it is converted when it is used.
      values.add(
          place == null || CommonType.widens(place.kind(), bound.type().kind())
              ? bound.value()
              : Coercion.toType(bound.value(), place));
    }
    return values;
  }
}
