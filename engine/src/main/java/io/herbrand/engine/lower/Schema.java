package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Expression;
import io.herbrand.engine.syntax.Statement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The predicates of a program by name. All are defined before the first one is read. */
final class Schema {
  private final String prefix;
  private final @Nullable Catalog catalog;
  private final Map<String, Signature> defined = new LinkedHashMap<>();
  private final Map<String, Signature> undefined = new LinkedHashMap<>();

  private Schema(String prefix, @Nullable Catalog catalog) {
    this.prefix = prefix;
    this.catalog = catalog;
  }

  /** For a program on its own, in which a predicate that nothing defines is empty. */
  static Schema standalone() {
    return new Schema("", null);
  }

  /** For one of a database's programs, in which such a predicate must be in the catalog. */
  static Schema inDatabase(String programName, Catalog catalog) {
    return new Schema(programName + "::", catalog);
  }

  /** In the order of their first definitions. */
  Collection<Signature> defined() {
    return defined.values();
  }

  /** Those that the program only reads. */
  Collection<Signature> undefined() {
    return undefined.values();
  }

  @Nullable Signature findDefined(String name) {
    return defined.get(name);
  }

  Signature define(String name, int arity, Dialect dialect, Location location) {
    Signature signature = defined.get(name);
    if (signature == null) {
      signature = create(name, arity, location);
      defined.put(name, signature);
    }
    checkArity(signature, arity, location);
    signature.markUsedBy(dialect);
    return signature;
  }

  /** The predicate of an atom in a head. The first head gives the columns their names. */
  Signature define(Condition.Atom head, Dialect dialect) {
    if (!head.columns().isEmpty()) {
      throw new HerbrandException(ErrorCode.SYNTAX, "a head cannot have named arguments")
          .at(head.location())
          .withHint("give them by position, and name the columns with #columns");
    }
    boolean first = !defined.containsKey(head.predicate());
    Signature signature =
        define(head.predicate(), head.arguments().size(), dialect, head.location());
    if (first) {
      Set<String> names = new LinkedHashSet<>();
      for (Expression argument : head.arguments()) {
        if (BestHeads.valueOf(argument) instanceof Expression.Variable variable) {
          names.add(variable.name().toLowerCase(Locale.ROOT));
        }
      }
      if (names.size() == signature.arity()) {
        signature.nameColumns(List.copyOf(names));
      }
    }
    return signature;
  }

  void nameColumns(Statement.Columns columns) {
    Signature signature = defined.get(columns.predicate());
    if (signature == null) {
      throw new HerbrandException(
              ErrorCode.UNKNOWN_TABLE, "the program does not define " + columns.predicate())
          .at(columns.location())
          .withHint("#columns names the columns of a predicate that has a rule or a fact");
    }
    checkArity(signature, columns.names().size(), columns.location());
    signature.nameColumns(columns.names());
  }

  /** The predicate of an atom in a body. */
  Signature read(Condition.Atom atom, Dialect dialect) {
    boolean named = !atom.columns().isEmpty();
    if (named) {
      dialect.requireDatabase("named arguments", atom.location());
    }
    Signature signature = find(atom.predicate());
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

  private @Nullable Signature find(String name) {
    Signature signature = defined.get(name);
    return signature != null ? signature : undefined.get(name);
  }

  private Signature create(String name, int arity, Location location) {
    Signature complement = find(name.startsWith("-") ? name.substring(1) : "-" + name);
    if (complement != null) {
      checkArity(complement, arity, location);
    }
    return new Signature(name, Predicate.set(prefix + name, arity), location);
  }

  private Signature fromCatalog(Condition.Atom atom) {
    Source source = catalog == null ? null : catalog.find(atom.predicate()).orElse(null);
    if (source == null) {
      throw new HerbrandException(
              ErrorCode.UNKNOWN_TABLE, "there is no table, view or predicate " + atom.predicate())
          .at(atom.location())
          .withHint("check the spelling, or define it before it is read");
    }
    Signature signature = new Signature(atom.predicate(), source.predicate(), atom.location());
    signature.adopt(source.columns());
    return signature;
  }

  private void checkArity(Signature signature, int arity, Location location) {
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
