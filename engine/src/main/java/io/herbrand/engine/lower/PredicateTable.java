package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The signatures of a program's predicates by name, while it is lowered. All are defined before the
 * first one is read.
 */
public final class PredicateTable {
  private final String prefix;
  private final @Nullable ReadableTables catalog;
  private final Map<String, PredicateSignature> defined = new LinkedHashMap<>();
  private final Map<String, PredicateSignature> undefined = new LinkedHashMap<>();

  private PredicateTable(String prefix, @Nullable ReadableTables catalog) {
    this.prefix = prefix;
    this.catalog = catalog;
  }

  /** For a program on its own, in which a predicate that nothing defines is empty. */
  public static PredicateTable standalone() {
    return new PredicateTable("", null);
  }

  /** For one of a database's programs, in which such a predicate must be in the catalog. */
  public static PredicateTable inDatabase(String programName, ReadableTables catalog) {
    return new PredicateTable(programName + "::", catalog);
  }

  /** In the order of their first definitions. */
  public Collection<PredicateSignature> defined() {
    return defined.values();
  }

  /** Those that the user has defined, and lowering has not added. */
  public List<PredicateSignature> visible() {
    List<PredicateSignature> visible = new ArrayList<>();
    for (PredicateSignature signature : defined.values()) {
      if (!signature.isHidden()) {
        visible.add(signature);
      }
    }
    return visible;
  }

  /** The visible predicates as SQL reads them. Rules that this needs are added to the list. */
  public List<DefinedPredicate> views(List<Rule> rules) {
    List<DefinedPredicate> views = new ArrayList<>();
    visible().forEach(signature -> views.add(DefinedPredicate.of(signature, rules)));
    return List.copyOf(views);
  }

  /** Those that the program only reads. */
  public Collection<PredicateSignature> undefined() {
    return undefined.values();
  }

  public @Nullable PredicateSignature findDefined(String name) {
    return defined.get(name);
  }

  public PredicateSignature define(String name, int arity, Dialect dialect, Location location) {
    PredicateSignature signature = defined.get(name);
    if (signature == null) {
      signature = create(name, arity, location);
      defined.put(name, signature);
    }
    checkArity(signature, arity, location);
    signature.markUsedBy(dialect);
    return signature;
  }

  /** The predicate of an atom in a head. The first head gives the columns their names. */
  public PredicateSignature define(Condition.Atom head, Dialect dialect) {
    if (!head.columns().isEmpty()) {
      throw new HerbrandException(ErrorCode.SYNTAX, "a head cannot have named arguments")
          .at(head.location())
          .withHint("give them by position, and name the columns with #columns");
    }
    boolean first = !defined.containsKey(head.predicate());
    PredicateSignature signature =
        define(head.predicate(), head.arguments().size(), dialect, head.location());
    if (first) {
      Set<String> names = new LinkedHashSet<>();
      for (WrittenTerm argument : head.arguments()) {
        if (BestHeads.valueOf(argument) instanceof WrittenTerm.Variable variable) {
          names.add(variable.name().toLowerCase(Locale.ROOT));
        }
      }
      if (names.size() == signature.arity()) {
        signature.nameColumns(List.copyOf(names));
      }
    }
    return signature;
  }

  /** The predicate that a directive names, which the program must define. */
  public PredicateSignature require(String name, Location location, String hint) {
    PredicateSignature signature = defined.get(name);
    if (signature == null) {
      throw new HerbrandException(ErrorCode.UNKNOWN_TABLE, "the program does not define " + name)
          .at(location)
          .withHint(hint);
    }
    return signature;
  }

  void nameColumns(ProgramStatement.Columns columns) {
    String hint = "#columns names the columns of a predicate that has a rule or a fact";
    PredicateSignature signature = require(columns.predicate(), columns.location(), hint);
    checkArity(signature, columns.names().size(), columns.location());
    signature.nameColumns(columns.names());
  }

  /** The predicate of an atom in a body. */
  PredicateSignature read(Condition.Atom atom, Dialect dialect) {
    boolean named = !atom.columns().isEmpty();
    if (named) {
      dialect.requireDatabase("named arguments", atom.location());
    }
    PredicateSignature signature = find(atom.predicate());
    if (signature == null) {
      signature =
          catalog == null && !named
              ? create(atom.predicate(), atom.arguments().size(), atom.location())
              : fromCatalog(atom);
      undefined.put(atom.predicate(), signature);
    }
    if (!named) {
      checkArity(signature, atom.arguments().size(), atom.location());
    }
    signature.markUsedBy(dialect);
    return signature;
  }

  private @Nullable PredicateSignature find(String name) {
    PredicateSignature signature = defined.get(name);
    return signature != null ? signature : undefined.get(name);
  }

  private PredicateSignature create(String name, int arity, Location location) {
    PredicateSignature complement = find(name.startsWith("-") ? name.substring(1) : "-" + name);
    if (complement != null) {
      checkArity(complement, arity, location);
    }
    return new PredicateSignature(name, Predicate.set(prefix + name, arity), location);
  }

  private PredicateSignature fromCatalog(Condition.Atom atom) {
    TypedPredicate source = catalog == null ? null : catalog.find(atom.predicate()).orElse(null);
    if (source == null) {
      throw new HerbrandException(
              ErrorCode.UNKNOWN_TABLE, "there is no table, view or predicate " + atom.predicate())
          .at(atom.location())
          .withHint("check the spelling, or define it before it is read");
    }
    PredicateSignature signature =
        new PredicateSignature(atom.predicate(), source.predicate(), atom.location());
    signature.adopt(source.columns());
    return signature;
  }

  private void checkArity(PredicateSignature signature, int arity, Location location) {
    if (signature.arity() == arity) {
      return;
    }
    String name = signature.name();
    String here = name + " has " + arity + (arity == 1 ? " argument" : " arguments") + " here";
    if (catalog != null && !defined.containsKey(name)) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT, here + ", but its columns number " + signature.arity())
          .at(location)
          .withHint("write _ for a column that does not matter, or pick columns as in t(id: X)");
    }
    throw new HerbrandException(
            ErrorCode.INVALID_STATEMENT,
            here + ", but " + signature.arity() + " at " + signature.location())
        .at(location)
        .withHint("a predicate has the same number of arguments everywhere");
  }
}
