package io.herbrand.sql.statement.ddl;

import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.sql.algebra.ValidQuery;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.lower.LoweredQuery;
import io.herbrand.sql.lower.QueryLowering;
import io.herbrand.sql.lower.ViewQuery;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.statement.NameResolver;
import io.herbrand.sql.type.UtcTimestamp;
import io.herbrand.sql.validate.QueryAnalyzer;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The checked query of a view, as the catalog keeps it. It is lowered to rules for each statement
 * that reads the view, which gives it that statement's time.
 */
public final class ViewBody implements StoredView.Body, ViewQuery {
  private final Statement.CreateView statement;
  private final StatementText source;
  private final ValidQuery query;
  private final boolean repeatable;
  private final boolean draws;
  private final boolean recursesPerRow;
  private final Predicate head;
  private final Predicate inOrder;
  private final RowOrder ordering;

  /** The columns of the lowered answer that it shows, and then the other keys of its order. */
  private final List<Integer> kept = new ArrayList<>();

  private ViewBody(Statement.CreateView statement, StatementText source, Catalog catalog) {
    this.statement = statement;
    this.source = source;
    this.query = QueryAnalyzer.analyze(statement.query(), source, catalog);
    if (!query.parameters().isEmpty()) {
      throw source
          .error(statement.query(), ErrorCode.INVALID_STATEMENT, "a view cannot have parameters")
          .withHint("select the column, and compare it with ? where the view is read");
    }
    this.repeatable = query.isRepeatable();
    LoweredQuery lowered = QueryLowering.lower(query, catalog, List.of());
    this.draws = !lowered.program().rules().stream().allMatch(Effects::isDeterministic);
    this.recursesPerRow = lowered.recursesPerRow();

    IntStream.range(0, query.columns().size()).map(query::sourceOf).forEach(kept::add);
    Predicate answer = lowered.output();
    String name = QueryAnalyzer.tableName(statement.name(), source).toString();
    this.head =
        new Predicate(
            name,
            kept.size(),
            isAllOf(answer, kept) ? answer.semantics() : Predicate.Semantics.BAG);
    List<RowOrder.Key> keys = new ArrayList<>();
    for (RowOrder.Key key : lowered.slice().ordering().keys()) {
      if (!kept.contains(key.column())) {
        kept.add(key.column());
      }
      keys.add(new RowOrder.Key(kept.indexOf(key.column()), key.descending(), key.nullsFirst()));
    }
    this.ordering = new RowOrder(keys);
    this.inOrder =
        kept.size() == head.arity() ? head : Predicate.bag(name + "#ordered", kept.size());
  }

  public static StoredView compile(
      Statement.CreateView statement, StatementText source, Catalog catalog) {
    if (!source.schema().equals(Catalog.SCHEMA)) {
      // Only its text is kept, which must mean the same whenever it is compiled again.
      throw source
          .error(
              statement.name(),
              ErrorCode.INVALID_STATEMENT,
              "a view cannot be created while the connection's schema is " + source.schema())
          .withHint("set the schema to public, and write the names as schema.name");
    }
    ViewBody body = new ViewBody(statement, source, catalog);
    QualifiedName name = QueryAnalyzer.tableName(statement.name(), source);
    List<Column> columns =
        new NameResolver(source).renamed(body.query.columns(), statement.columns());
    return new StoredView(
        ObjectId.next(),
        name,
        new TypedPredicate(body.head, columns),
        Set.copyOf(body.query.reads()),
        body);
  }

  @Override
  public StoredView recompile(Catalog catalog) {
    return compile(statement, source, catalog);
  }

  @Override
  public String statement() {
    return source.text().strip();
  }

  @Override
  public boolean isRepeatable() {
    return repeatable;
  }

  @Override
  public boolean draws() {
    return draws;
  }

  @Override
  public Optional<ValidQuery> needingGuards() {
    return recursesPerRow && repeatable && !draws ? Optional.of(query) : Optional.empty();
  }

  @Override
  public boolean hasUtcTimestamps(int column) {
    return UtcTimestamp.isIn(query.root().validatedRowType.getFieldList().get(column).getType());
  }

  @Override
  public Predicate inOrder() {
    return inOrder;
  }

  @Override
  public RowOrder ordering() {
    return ordering;
  }

  @Override
  public Program lower(Catalog catalog, Predicate target) {
    List<Integer> shown = kept.subList(0, target.arity());
    LoweredQuery lowered = QueryLowering.lower(query, catalog, List.of());
    List<Rule> rules = new ArrayList<>(lowered.program().rules());
    List<Transform> transforms = new ArrayList<>(lowered.program().transforms());
    Predicate answer = lowered.output();
    Slice slice = lowered.slice();
    // Without a limit, sorting is left to a reader that can tell.
    if (slice.offset() > 0 || slice.limit() < Long.MAX_VALUE) {
      Predicate sliced = new Predicate("#sliced", answer.arity(), answer.semantics());
      transforms.add(new Transform(sliced, List.of(answer), slice));
      answer = sliced;
    }
    if (!isAllOf(answer, shown) || catalog.ownerOf(answer).isPresent()) {
      Atom all = Atoms.open(answer);
      answer = new Predicate("#shown", target.arity(), target.semantics());
      List<Term> row = shown.stream().map(all.arguments()::get).toList();
      rules.add(new Rule(new Atom(answer, row), List.of(all), source.start()));
    }
    Predicate result = answer;
    return new Program(rules, transforms)
        .renamed(
            predicate -> predicate.equals(result) ? target : within(target, predicate, catalog));
  }

  private static boolean isAllOf(Predicate answer, List<Integer> columns) {
    return columns.equals(IntStream.range(0, answer.arity()).boxed().toList());
  }

  private static Predicate within(Predicate view, Predicate predicate, Catalog catalog) {
    return catalog.ownerOf(predicate).isPresent() ? predicate : predicate.within(view);
  }
}
