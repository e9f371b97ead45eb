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
import io.herbrand.sql.catalog.ViewOrProgram.ViewText;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The checked query of a view, as the catalog keeps it. It is lowered to rules for each statement
 * that reads the view, which gives it that statement's time.
 *
 * @param kept the columns of the lowered answer that it shows, and then the other keys of its order
 */
public record ViewBody(
    Statement.CreateView create,
    StatementText source,
    ValidQuery query,
    boolean isRepeatable,
    boolean draws,
    boolean recursesPerRow,
    List<Integer> kept,
    Predicate inOrder,
    RowOrder ordering)
    implements StoredView.Body, ViewQuery {
  public static StoredView compile(
      Statement.CreateView create, StatementText source, Catalog catalog) {
    ValidQuery query = check(create, source, catalog);
    LoweredQuery lowered = QueryLowering.lower(query, catalog, List.of());
    List<Integer> kept = new ArrayList<>();
    IntStream.range(0, query.columns().size()).map(query::sourceOf).forEach(kept::add);
    NameResolver names = new NameResolver(source);
    QualifiedName name = names.tableName(create.name());
    Predicate answer = lowered.output();
    Predicate.Semantics semantics =
        isAllOf(answer, kept) ? answer.semantics() : Predicate.Semantics.BAG;
    Predicate head = new Predicate(name.toString(), kept.size(), semantics);
    List<RowOrder.Key> keys = new ArrayList<>();
    for (RowOrder.Key key : lowered.slice().ordering().keys()) {
      if (!kept.contains(key.column())) {
        kept.add(key.column());
      }
      keys.add(new RowOrder.Key(kept.indexOf(key.column()), key.descending(), key.nullsFirst()));
    }
    ViewBody body =
        new ViewBody(
            create,
            source,
            query,
            query.isRepeatable(),
            !lowered.program().rules().stream().allMatch(Effects::isDeterministic),
            lowered.recursesPerRow(),
            kept,
            kept.size() == head.arity() ? head : Predicate.bag(name + "#ordered", kept.size()),
            new RowOrder(keys));
    TypedPredicate typed =
        new TypedPredicate(head, names.renamed(query.columns(), create.columns()));
    ViewText text = new ViewText(name, source.text().strip());
    return new StoredView(ObjectId.next(), name, text, typed, Set.copyOf(query.reads()), body);
  }

  private static ValidQuery check(
      Statement.CreateView create, StatementText source, Catalog catalog) {
    if (!source.schema().equals(Catalog.SCHEMA)) {
      // Only its text is kept, which must mean the same whenever it is compiled again.
      throw source
          .error(
              create.name(),
              ErrorCode.INVALID_STATEMENT,
              "a view cannot be created while the connection's schema is " + source.schema())
          .withHint("set the schema to public, and write the names as schema.name");
    }
    ValidQuery query = QueryAnalyzer.analyze(create.query(), source, catalog);
    if (!query.parameters().isEmpty()) {
      throw source
          .error(create.query(), ErrorCode.INVALID_STATEMENT, "a view cannot have parameters")
          .withHint("select the column, and compare it with ? where the view is read");
    }
    return query;
  }

  @Override
  public StoredView recompile(Catalog catalog) {
    return compile(create, source, catalog);
  }

  @Override
  public Optional<ValidQuery> needingGuards() {
    return recursesPerRow && isRepeatable && !draws ? Optional.of(query) : Optional.empty();
  }

  @Override
  public boolean hasUtcTimestamps(int column) {
    return UtcTimestamp.isIn(query.root().validatedRowType.getFieldList().get(column).getType());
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
