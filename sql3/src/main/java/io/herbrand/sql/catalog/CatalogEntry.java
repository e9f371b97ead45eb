package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.storage.table.Column;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An object of the catalog that queries and rules can read: a table, a view or a predicate. */
public interface CatalogEntry {
  ObjectId id();

  QualifiedName name();

  /** What it is, for messages, such as {@code a table}. */
  String kind();

  /** The predicate and columns that a query reads. */
  TypedPredicate forSql();

  /** The predicate and columns that a program reads. */
  default TypedPredicate forRules() {
    return forSql();
  }

  default List<Column> columns() {
    return forSql().columns();
  }

  /** The columns that an error may name: all but those that a statement has added for itself. */
  default List<Column> visibleColumns() {
    return columns();
  }

  /** All the predicates that stand for it in rules and in lowered queries. */
  default List<Predicate> predicates() {
    return List.of(forSql().predicate(), forRules().predicate());
  }

  /** See {@link TableDefinition#foreignOrders}. */
  default List<Integer> foreignOrders() {
    return List.of();
  }

  /**
   * Whether its name and those of its columns may be written in any case, as another database chose
   * them.
   */
  default boolean ignoresCase() {
    return false;
  }

  /** If it ignores case, the name of the one column that is spelled so in any case. */
  default Optional<String> columnInAnyCase(String name) {
    List<String> alike =
        columns().stream().map(Column::name).filter(name::equalsIgnoreCase).toList();
    return ignoresCase() && alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** The entries that its rows are derived from directly. */
  default Set<QualifiedName> inputs() {
    return Set.of();
  }

  /** Whether a later catalog than its own has it unchanged. That says nothing of its inputs. */
  default boolean isUnchanged(Catalog own, Catalog later) {
    return later.find(id()).isPresent();
  }

  /** The view that it is, or the program that derives it. */
  default Optional<ViewOrProgram> maker() {
    return Optional.empty();
  }

  default boolean isView() {
    return maker().filter(maker -> maker.text() instanceof ViewOrProgram.ViewText).isPresent();
  }

  /** A view or predicate whose definition no longer compiles, so that its columns are unknown. */
  record Invalid(ObjectId id, QualifiedName name, InvalidDefinition definition)
      implements CatalogEntry {
    @Override
    public String kind() {
      return isView() ? "a view" : "a predicate of the " + definition.label();
    }

    @Override
    public TypedPredicate forSql() {
      throw definition.error();
    }

    @Override
    public List<Column> columns() {
      return List.of();
    }

    @Override
    public List<Predicate> predicates() {
      return List.of();
    }

    @Override
    public Optional<ViewOrProgram> maker() {
      return Optional.of(definition);
    }
  }
}
