package io.herbrand.engine.syntax;

import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.external.ExternalRows.LoadOption;
import io.herbrand.storage.external.SourceAccount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement of a rule program in the syntax tree, as it was written. */
public sealed interface ProgramStatement {
  Location location();

  void accept(Visitor visitor);

  /** What is done with each kind of statement. A new kind cannot be overlooked by any reader. */
  interface Visitor {
    void rule(Implication statement);

    void weakConstraint(Weak statement);

    void query(Question statement);

    void maxInt(MaxInt statement);

    void load(Load statement);

    void importRows(Import statement);

    void export(Export statement);

    void dialect(DatabaseDialect statement);

    void columns(Columns statement);
  }

  /** A statement with a body to solve. */
  sealed interface WithBody extends ProgramStatement {
    List<Condition> body();
  }

  /** A rule. A fact has no body, a constraint no head, and a disjunction several head atoms. */
  record Implication(List<Condition.Atom> head, List<Condition> body, Location location)
      implements WithBody {
    @Override
    public void accept(Visitor visitor) {
      visitor.rule(this);
    }
  }

  /** {@code :~ body. [weight:level]}. What was left out is null. */
  record Weak(
      List<Condition> body,
      @Nullable WrittenTerm weight,
      @Nullable WrittenTerm level,
      Location location)
      implements WithBody {
    @Override
    public void accept(Visitor visitor) {
      visitor.weakConstraint(this);
    }
  }

  /** {@code body?}. */
  record Question(List<Condition> body, Location location) implements WithBody {
    @Override
    public void accept(Visitor visitor) {
      visitor.query(this);
    }
  }

  /** {@code #maxint = 10.} */
  record MaxInt(long value, Location location) implements ProgramStatement {
    @Override
    public void accept(Visitor visitor) {
      visitor.maxInt(this);
    }
  }

  /** {@code #load("edge.csv", edge).} */
  record Load(String path, String predicate, List<LoadOption> options, Location location)
      implements ProgramStatement {
    @Override
    public void accept(Visitor visitor) {
      visitor.load(this);
    }
  }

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
      implements ProgramStatement {
    @Override
    public void accept(Visitor visitor) {
      visitor.importRows(this);
    }
  }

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
      implements ProgramStatement {
    @Override
    public void accept(Visitor visitor) {
      visitor.export(this);
    }
  }

  /** {@code #dialect database.} */
  record DatabaseDialect(Location location) implements ProgramStatement {
    @Override
    public void accept(Visitor visitor) {
      visitor.dialect(this);
    }
  }

  /** {@code #columns edge(source, target).} */
  record Columns(String predicate, List<String> names, Location location)
      implements ProgramStatement {
    @Override
    public void accept(Visitor visitor) {
      visitor.columns(this);
    }
  }
}
