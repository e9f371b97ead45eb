package io.herbrand.engine.program;

import io.herbrand.engine.builtin.HerbrandUniverse;
import io.herbrand.engine.builtin.Plugin;
import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.finite.FiniteDomainCheck;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.lower.PredicateSignature;
import io.herbrand.engine.lower.PredicateTable;
import io.herbrand.engine.lower.ProgramConstants;
import io.herbrand.engine.lower.ProgramInputs;
import io.herbrand.engine.lower.ProgramLowering;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.ProgramParser;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.engine.syntax.SyntaxPrinter;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.external.ExternalRows;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the texts of a {@link FileProgram}. Ground facts become rows at once, and the rest is
 * lowered last.
 */
final class ProgramReader extends ProgramLowering {
  private static final Location ADDED_FACTS = new Location("<facts>", 1, 0, "");

  private final boolean finiteCheck;
  private final Dictionary dictionary;
  private final RunContext context;
  private final ProgramInputs inputs;
  private final List<ProgramStatement.Export> exports = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private ProgramStatement.@Nullable Question query;
  private Dialect queryDialect = Dialect.CLASSIC;
  private boolean usesClassic;
  private boolean usesDatabase;

  /** The text whose statement is being read. */
  private @Nullable ProgramSource current;

  /** Null until a statement needs it, so that other programs run without the connectors. */
  private @Nullable ExternalRows external;

  ProgramReader(
      FileProgram.Settings settings,
      Dictionary dictionary,
      MemoryBudget budget,
      RunContext context) {
    super(
        PredicateTable.standalone(),
        new ProgramConstants(settings.maxInt(), settings.limits()),
        Dialect.CLASSIC);
    this.dictionary = dictionary;
    this.context = context;
    finiteCheck = settings.finiteCheck();
    inputs = new ProgramInputs(dictionary, budget);
  }

  FileProgram read(List<ProgramSource> sources, FileProgram.Additions additions) {
    NamedConstants names = readTexts(sources, additions.plugins());
    FileProgram.Extension extension = additions.extension();
    if (extension != null) {
      extension.rules(names).forEach(this::rule);
    }
    addFacts(additions.facts());
    ProgramSource asked = additions.query();
    if (asked != null) {
      List<ProgramStatement> statements = new ArrayList<>();
      ProgramParser.parse(asked, names, additions.plugins(), statements::add);
      if (statements.size() != 1 || !(statements.get(0) instanceof ProgramStatement.Question)) {
        throw new HerbrandException(ErrorCode.SYNTAX, "this text is not one query")
            .withHint("a query is written as in path(a,X), not closed(X)?");
      }
      add(statements.get(0), asked);
    }
    return finish();
  }

  /** Leaves the dialect at that of what is added to the texts. */
  private NamedConstants readTexts(List<ProgramSource> sources, List<Plugin> plugins) {
    NamedConstants names = new NamedConstants();
    List<Dialect> firstDialects = new ArrayList<>();
    for (ProgramSource source : sources) {
      firstDialects.add(ProgramParser.scan(source, names));
    }
    try {
      for (int i = 0; i < sources.size(); i++) {
        ProgramSource source = sources.get(i);
        dialect = firstDialects.get(i);
        ProgramParser.parse(source, names, plugins, statement -> add(statement, source));
      }
    } finally {
      if (external != null) {
        external.close();
      }
    }
    dialect = usesDatabase && !usesClassic ? Dialect.DATABASE : Dialect.CLASSIC;
    return names;
  }

  private void addFacts(List<FileProgram.Fact> facts) {
    HerbrandUniverse universe = constants.universe(dialect);
    for (FileProgram.Fact fact : facts) {
      context.check();
      List<Value> values = new ArrayList<>();
      for (Value argument : fact.arguments()) {
        Value admitted = universe.admit(argument);
        if (admitted == null) {
          throw new HerbrandException(
                  ErrorCode.OUT_OF_RANGE,
                  "a fact of " + fact.predicate() + " cannot hold " + argument)
              .withHint(
                  "check the limits on integers and terms; signed and decimal numbers need #dialect database.");
        }
        values.add(admitted);
      }
      inputs.addFact(
          signatures.define(fact.predicate(), values.size(), dialect, ADDED_FACTS),
          List.of(),
          values);
    }
  }

  private void add(ProgramStatement statement, ProgramSource source) {
    context.check();
    current = source;
    statement.accept(this);
    usesClassic |= dialect == Dialect.CLASSIC;
    usesDatabase |= dialect == Dialect.DATABASE;
  }

  @Override
  public void rule(ProgramStatement.Implication rule) {
    if (rule.head().size() == 1 && rule.body().isEmpty()) {
      Condition.Atom fact = rule.head().get(0);
      List<Value> values = constants.valuesOf(fact.arguments(), dialect);
      if (values != null) {
        inputs.addFact(signatures.define(fact, dialect), fact.arguments(), values);
        return;
      }
    }
    super.rule(rule);
  }

  @Override
  public void query(ProgramStatement.Question question) {
    if (query != null) {
      warnings.add(query.location() + ": this query is ignored, as only the last one counts");
    }
    query = question;
    queryDialect = dialect;
  }

  @Override
  public void export(ProgramStatement.Export export) {
    exports.add(export);
  }

  @Override
  public void importRows(ProgramStatement.Import wanted) {
    Importer importer = new Importer(wanted, dialect, constants, dictionary);
    Table table = importer.read(external("#import", wanted), context);
    int arity = table.columns().size();
    inputs.addTable(
        signatures.define(wanted.predicate(), arity, dialect, wanted.location()), table);
  }

  @Override
  public void load(ProgramStatement.Load load) {
    ExternalRows files = external("#load", load);
    Table table;
    try {
      Path file = Objects.requireNonNull(current).resolve(load.path());
      table = files.load(file, load.options(), dictionary, context);
    } catch (InvalidPathException e) {
      throw new HerbrandException(ErrorCode.IO, "this is no valid path: " + e.getReason())
          .at(load.location());
    } catch (HerbrandException e) {
      throw withOptionsOf(load, e, files).at(load.location());
    }
    for (String notice : context.notices()) {
      warnings.add("notice: " + files.withLoadOptions(notice));
    }
    context.clearNotices();
    int arity = table.columns().size();
    inputs.addTable(signatures.define(load.predicate(), arity, dialect, load.location()), table);
  }

  /** The error, with the options that its hint names written as {@code #load} takes them. */
  private static HerbrandException withOptionsOf(
      ProgramStatement.Load load, HerbrandException error, ExternalRows files) {
    String hint = error.hint();
    if (hint == null) {
      return error;
    }
    String reworded = files.withLoadOptions(hint);
    String place = "#load(\"" + load.path() + "\", " + load.predicate() + ", option: value).";
    return reworded.equals(hint) ? error : error.withHint(reworded + "; options go in " + place);
  }

  private ExternalRows external(String directive, ProgramStatement statement) {
    if (external == null) {
      // The thread's own loader may be an application server's, which does not see our jars.
      Iterator<ExternalRows> found =
          ServiceLoader.load(ExternalRows.class, ProgramReader.class.getClassLoader()).iterator();
      if (!found.hasNext()) {
        throw new HerbrandException(
                ErrorCode.NOT_SUPPORTED, directive + " needs Herbrand's connectors")
            .at(statement.location())
            .withHint("add the jar of io.herbrand:herbrand-connectors to the class path");
      }
      external = found.next();
    }
    return external;
  }

  private FileProgram finish() {
    if (query != null) {
      dialect = queryDialect;
      addQuery(query);
    }
    inputs.declareTypes();
    DisjunctiveProgram lowered = lower(usesDatabase);
    checkDialectsAgree();
    if (finiteCheck) {
      FiniteDomainCheck.check(classicRules(), constants.limits());
    }
    List<Rule> rules = new ArrayList<>(lowered.normal().rules());
    Map<Predicate, Relation> relations = inputs.relations(rules, this::receiverOf);
    List<Predicate> predicates = new ArrayList<>();
    Set<Predicate> derived = new HashSet<>();
    for (PredicateSignature signature : signatures.visible()) {
      predicates.add(signature.predicate());
      if (signature.isDerived()) {
        derived.add(signature.predicate());
      }
    }
    List<FileProgram.Export> resolved = new ArrayList<>();
    for (ProgramStatement.Export export : exports) {
      // A misspelled predicate would be empty, and with REPLACE empty its table.
      String hint = "#export writes a predicate that has a rule, a fact or an #import";
      PredicateSignature signature =
          signatures.require(export.predicate(), export.location(), hint);
      resolved.add(new FileProgram.Export(export, signature.predicate()));
    }
    return new FileProgram(
        lowered.withRules(rules),
        relations,
        predicates,
        derived,
        usesDatabase && !usesClassic ? ValueNotation.DATABASE : ValueNotation.CLASSIC,
        query == null ? "" : SyntaxPrinter.conjunction(query.body()),
        resolved,
        List.copyOf(warnings),
        writtenRules());
  }

  /** A classic {@code a} is not the {@code a} of the database dialect, and would join nothing. */
  private void checkDialectsAgree() {
    WrittenTerm.Constant symbol = constants.firstSymbol();
    if (symbol == null) {
      return;
    }
    for (PredicateSignature signature : signatures.defined()) {
      if (signature.isUsedByBothDialects()) {
        throw new HerbrandException(
                ErrorCode.TYPE_MISMATCH,
                "both dialects use %s, and they give the constant %s different values"
                    .formatted(signature.name(), symbol.value()))
            .at(symbol.location())
            .withHint("begin this file with #dialect database.");
      }
    }
  }
}
