package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.Directives;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.Parser;
import io.herbrand.engine.syntax.SourceText;
import io.herbrand.engine.syntax.Statement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * The rules of a {@code CREATE PROGRAM}, checked and lowered.
 *
 * @param program its rules, the facts among them
 * @param views the predicates that it defines. The caller checks that their names are free.
 * @param reads the predicates that it took from the catalog
 */
public record DatabaseProgram(Program program, List<View> views, Set<Predicate> reads) {
  /**
   * Compiles a text in the database dialect.
   *
   * @param start where the text's first character stands, for messages
   */
  public static DatabaseProgram compile(
      String programName, String text, Location start, Catalog catalog) {
    Schema schema = Schema.inDatabase(programName, catalog);
    ProgramLowering lowering =
        new ProgramLowering(schema, new Constants(OptionalLong.empty(), TermLimits.NONE));
    SourceText source = SourceText.of(text, start);
    NamedConstants names = new NamedConstants(Directives.scan(source).constantNames());
    Parser.parse(source, names, List.of(), statement -> add(statement, lowering));

    List<Rule> rules = new ArrayList<>(Stratification.require(lowering.lower(true)).rules());
    List<View> views = new ArrayList<>();
    for (Signature signature : schema.defined()) {
      if (!signature.isHidden()) {
        views.add(view(signature, rules));
      }
    }
    Set<Predicate> reads = new LinkedHashSet<>();
    for (Signature signature : schema.undefined()) {
      reads.add(signature.predicate());
    }
    return new DatabaseProgram(
        new Program(rules), List.copyOf(views), Collections.unmodifiableSet(reads));
  }

  /** The predicates that can differ between answer sets. */
  public Set<Predicate> guessed() {
    return Set.of();
  }

  /** Whether evaluating the rules is not enough to know the answer sets. */
  public boolean needsSearch() {
    return false;
  }

  private static void add(Statement statement, ProgramLowering lowering) {
    if (statement instanceof Statement.Load) {
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, "#load cannot be used in CREATE PROGRAM")
          .at(statement.location())
          .withHint("load the file with CREATE TABLE edge FROM 'edge.csv', and read that table");
    }
    if (!(statement instanceof Statement.DatabaseDialect)) {
      lowering.add(statement, Dialect.DATABASE);
    }
  }

  /** Adds a rule to {@code rules} if SQL cannot read the predicate as it is. */
  private static View view(Signature signature, List<Rule> rules) {
    Literal.Atom row = Columns.atom(signature.predicate());
    List<Column> forRules = new ArrayList<>();
    List<Column> forSql = new ArrayList<>();
    List<Term> shown = new ArrayList<>();
    for (int i = 0; i < signature.arity(); i++) {
      Type type = Types.isNone(signature.type(i)) ? Types.VARCHAR : signature.type(i);
      boolean asText = type.kind() == Type.Kind.TERM;
      Term value = row.arguments().get(i);
      forRules.add(new Column(signature.columnName(i), type, true));
      forSql.add(new Column(signature.columnName(i), asText ? Types.VARCHAR : type, true));
      shown.add(asText ? Term.call(Notation.DATABASE, value) : value);
    }
    Predicate predicate = signature.predicate();
    if (!forSql.equals(forRules)) {
      predicate = Predicate.set(predicate.name() + "#text", predicate.arity());
      rules.add(Columns.copy(row, predicate, shown, signature.location()));
    }
    return new View(
        signature.name(),
        new Source(predicate, forSql),
        new Source(signature.predicate(), forRules));
  }
}
