package io.herbrand.sql.statement;

import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.lower.Source;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.link.Renaming;
import io.herbrand.sql.lower.LoweredQuery;
import io.herbrand.sql.lower.Lowering;
import io.herbrand.sql.lower.Slice;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.validate.Analyzer;
import io.herbrand.sql.validate.ValidQuery;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The query of a view. It is lowered for each statement, which gives it that statement's time. */
final class ViewBody implements StoredView.Body {
  private final Statement.CreateView statement;
  private final SourceText source;
  private final ValidQuery query;
  private final List<Integer> shown;
  private final boolean repeatable;

  private ViewBody(Statement.CreateView statement, SourceText source, Catalog catalog) {
    this.statement = statement;
    this.source = source;
    this.query = Analyzer.analyze(statement.query(), source, catalog);
    if (!query.parameters().isEmpty()) {
      throw source
          .error(statement.query(), ErrorCode.INVALID_STATEMENT, "a view cannot have parameters")
          .withHint("select the column, and compare it with ? where the view is read");
    }
    this.shown = IntStream.range(0, query.columns().size()).mapToObj(query::sourceOf).toList();
    this.repeatable = query.isRepeatable();
  }

  static StoredView compile(Statement.CreateView statement, SourceText source, Catalog catalog) {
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
    QualifiedName name = Analyzer.tableName(statement.name(), source);
    List<Column> columns = new Names(source).renamed(body.query.columns(), statement.columns());
    Query rules = Lowering.lower(body.query, catalog, List.of()).query();
    Predicate answer = rules.outputs().get(0);
    Predicate.Semantics semantics =
        body.showsAll(answer) ? answer.semantics() : Predicate.Semantics.BAG;
    Predicate head = new Predicate(name.toString(), columns.size(), semantics);
    return new StoredView(name, new Source(head, columns), body.query.reads(), body);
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
  public boolean hasOrder() {
    return !query.root().collation.getFieldCollations().isEmpty();
  }

  @Override
  public Program lower(Catalog catalog, Predicate head, boolean ordered) {
    LoweredQuery lowered = Lowering.lower(query, catalog, List.of());
    List<Rule> rules = new ArrayList<>(lowered.query().program().rules());
    List<Transform> transforms = new ArrayList<>(lowered.query().program().transforms());
    Predicate answer = lowered.query().outputs().get(0);
    Slice slice = lowered.slice();
    // A sort that nobody sees would only keep constants from the rules below it.
    boolean sorts = ordered && !slice.ordering().keys().isEmpty();
    if (sorts || slice.offset() > 0 || slice.limit() < Long.MAX_VALUE) {
      Predicate sliced = new Predicate("#sliced", answer.arity(), answer.semantics());
      transforms.add(new Transform(sliced, List.of(answer), slice));
      answer = sliced;
    }
    if (!showsAll(answer) || catalog.ownerOf(answer).isPresent()) {
      Atom all = Renaming.openAtom(answer);
      answer = new Predicate("#shown", head.arity(), head.semantics());
      List<Term> row = shown.stream().map(all.arguments()::get).toList();
      rules.add(new Rule(new Atom(answer, row), List.of(all), source.start()));
    }
    Predicate result = answer;
    return Renaming.apply(
        new Program(rules, transforms),
        predicate -> predicate.equals(result) ? head : within(head, predicate, catalog));
  }

  private boolean showsAll(Predicate answer) {
    return shown.equals(IntStream.range(0, answer.arity()).boxed().toList());
  }

  private static Predicate within(Predicate view, Predicate predicate, Catalog catalog) {
    return catalog.ownerOf(predicate).isPresent()
        ? predicate
        : new Predicate(
            view.name() + "/" + predicate.name(), predicate.arity(), predicate.semantics());
  }
}
