package io.herbrand.engine.syntax;

import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.external.ExternalRows.LoadOption;
import io.herbrand.storage.external.SourceAccount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sentence of a program as it was written. */
public sealed interface ProgramStatement {
  Location location();

  /** A statement with a body to solve. */
  sealed interface WithBody extends ProgramStatement {
    List<Condition> body();
  }

  /** A rule. A fact has no body, a constraint no head, and a disjunction several head atoms. */
  record Implication(List<Condition.Atom> head, List<Condition> body, Location location)
      implements WithBody {}

  /** {@code :~ body. [weight:level]}. What was left out is null. */
  record Weak(
      List<Condition> body,
      @Nullable WrittenTerm weight,
      @Nullable WrittenTerm level,
      Location location)
      implements WithBody {}

  /** {@code body?}. */
  record Question(List<Condition> body, Location location) implements WithBody {}

  /** {@code #maxint = 10.} */
  record MaxInt(long value, Location location) implements ProgramStatement {}

  /** {@code #load("edge.csv", edge).} */
  record Load(String path, String predicate, List<LoadOption> options, Location location)
      implements ProgramStatement {}

  /**
   * {@code #import(shop, "user", "password", "SELECT a FROM t", p, type: U_INT).}
   *
   * @param types one for each column, or none
   */
  record Import(
      SourceAccount account,
      String query,
      String predicate,
      List<ImportType> types,
      Location location)
      implements ProgramStatement {}

  /**
   * {@code #export(shop, "user", "password", p, t, "REPLACE where a > 0").}
   *
   * @param replaced the SQL condition on the rows to delete first, or null for none
   */
  record Export(
      SourceAccount account,
      String predicate,
      String table,
      @Nullable String replaced,
      Location location)
      implements ProgramStatement {}

  /** {@code #dialect database.} */
  record DatabaseDialect(Location location) implements ProgramStatement {}

  /** {@code #columns edge(source, target).} */
  record Columns(String predicate, List<String> names, Location location)
      implements ProgramStatement {}
}
