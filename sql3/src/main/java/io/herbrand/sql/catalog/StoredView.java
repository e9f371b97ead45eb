package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.sql.catalog.ViewOrProgram.ViewText;
import io.herbrand.sql.order.RowOrder;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A view in the catalog: the entry that queries read, and the checked query that gives its rules.
 *
 * @param reads the entries that its query names
 */
public record StoredView(
    ObjectId id,
    QualifiedName name,
    ViewText text,
    TypedPredicate forSql,
    Set<QualifiedName> reads,
    Body body)
    implements CatalogEntry, ViewOrProgram {
  /** The query of a view, which only the stages above the catalog understand. */
  public interface Body {
    /**
     * Rules for the view's predicate. Their other heads belong to this view alone.
     *
     * @param head with the view's columns, or with those of {@link #inOrder}
     */
    Program lower(Catalog catalog, Predicate head);

    /** Whether the same tables always give the same rows. */
    boolean isRepeatable();

    /** Whether it calls a volatile function, itself or in another view. */
    boolean draws();

    /**
     * The view's own predicate, or a second one that also has the keys of its order that it does
     * not show.
     */
    Predicate inOrder();

    /** The order of its rows, by the columns of {@link #inOrder}. */
    RowOrder ordering();

    /** Whether a column holds timestamps that AT TIME ZONE takes as instants. */
    boolean hasUtcTimestamps(int column);

    StoredView recompile(Catalog catalog);
  }

  @Override
  public String kind() {
    return "a view";
  }

  @Override
  public List<Predicate> predicates() {
    return List.of(forSql.predicate(), body.inOrder());
  }

  @Override
  public Set<QualifiedName> inputs() {
    return reads;
  }

  @Override
  public Optional<ViewOrProgram> maker() {
    return Optional.of(this);
  }

  @Override
  public List<CatalogEntry> entries() {
    return List.of(this);
  }

  @Override
  public ViewOrProgram recompiled(Catalog catalog) {
    return body.recompile(catalog);
  }
}
