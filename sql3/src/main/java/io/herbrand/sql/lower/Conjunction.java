package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The literals that lowering has added to a {@link RuleBody}, which all views of that body share.
 */
final class Conjunction {
  /** Each copy holds the readers of the earlier ones, so their total size is quadratic. */
  private static final int MAX_COPIES = 8;

  private final @Nullable Conjunction enclosing;

  /** The variables that it binds. Any other that it mentions is an input. */
  private final Set<Variable> bound = new HashSet<>();

  /**
   * All that was ever added. It only grows, so a {@link SubqueryDomain} can see what came after it.
   */
  private final List<Literal> written = new ArrayList<>();

  /** The first of those that {@link #store} has not replaced by an atom. */
  private int start;

  /** Tells the stored solutions apart, duplicates too. */
  private @Nullable Variable rowId;

  private int copies;

  Conjunction(@Nullable Conjunction enclosing) {
    this.enclosing = enclosing;
  }

  Set<Variable> bound() {
    return bound;
  }

  void add(Literal literal) {
    written.add(literal);
  }

  List<Literal> literals() {
    return written.subList(start, written.size());
  }

  /** Notes that another rule has a copy of the literals so far. */
  void noteCopy() {
    copies++;
  }

  /** Whether it is time to {@link #store} them instead. */
  boolean isCopiedOften() {
    return copies >= MAX_COPIES;
  }

  /** The literals so far, with those of the enclosing conjunctions. */
  SubqueryDomain soFar() {
    List<SubqueryDomain.Level> levels = new ArrayList<>();
    for (Conjunction level = this; level != null; level = level.enclosing) {
      levels.add(0, new SubqueryDomain.Level(level.written, level.start, level.written.size()));
    }
    return new SubqueryDomain(levels);
  }

  /**
   * Puts the solutions so far into a predicate, and reads that in the place of the literals.
   * Another rule can then read them too, where a copy of the literals would draw again.
   *
   * @return what identifies a solution, or null if there is only the empty one
   */
  @Nullable Variable store(RuleSet rules, Location place) {
    Variable enclosingRow = enclosing == null ? null : enclosing.store(rules, place);
    if (literals().isEmpty()) {
      return enclosingRow;
    }
    if (rowId != null && literals().size() == 1) {
      return rowId;
    }
    rowId = rules.variable("row");
    bound.add(rowId);
    add(new Literal.Equal(rowId, rules.newRowId()));
    Set<Variable> columns = Variables.ofBody(literals());
    columns.retainAll(bound);
    if (enclosingRow != null) {
      columns.add(enclosingRow);
    }
    Atom rows =
        new Atom(rules.helper("so_far", columns.size(), Semantics.BAG), List.copyOf(columns));
    rules.add(rows, soFar(), place);
    start = written.size();
    copies = 0;
    add(rows);
    return rowId;
  }
}
