package io.herbrand.sql.catalog;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What CREATE, DROP, ATTACH and DETACH do to a catalog. Each method checks one change against the
 * catalog that the editor was made for, and gives the catalog that it leads to.
 */
public record CatalogEditor(Catalog catalog) {
  /** Fails unless a table or view of this name can be made. */
  public void checkFree(QualifiedName name) {
    catalog.schema(name.schema()).checkMayCreate();
    checkUnused(name);
  }

  private void checkUnused(QualifiedName name) {
    Optional<CatalogEntry> entry = catalog.find(name);
    if (entry.isPresent()) {
      throw new HerbrandException(
          ErrorCode.DUPLICATE_NAME, name + " is already " + entry.get().kind());
    }
  }

  /** With a new, empty schema. */
  public Catalog withSchema(String schema) {
    if (catalog.findSchema(schema).isPresent()) {
      throw new HerbrandException(ErrorCode.DUPLICATE_NAME, schema + " is already a schema");
    }
    if (schema.startsWith("#")) {
      throw new HerbrandException(
          ErrorCode.INVALID_STATEMENT, "the name of a schema cannot start with #");
    }
    return withSchema(new Schema.Plain(schema), List.of());
  }

  /** With a schema that brings its tables. Its name must be free, or that of one without tables. */
  public Catalog withSchema(Schema schema, List<? extends CatalogEntry> tables) {
    return catalog.rebuilt(
        joined(catalog.allSchemas(), List.of(schema)),
        joined(catalog.tables(), tables),
        catalog.definitions());
  }

  /** Without a schema, which must be empty unless {@code cascade} is set. */
  public Catalog withoutSchema(String name, boolean cascade) {
    Schema schema = catalog.schema(name);
    if (name.equals(Catalog.SCHEMA) || schema instanceof Schema.BuiltIn) {
      throw new HerbrandException(
          ErrorCode.INVALID_STATEMENT, "the schema " + name + " is built in, and always there");
    }
    List<QualifiedName> held = catalog.namesIn(name);
    if (!cascade && !held.isEmpty()) {
      String names = held.stream().map(QualifiedName::name).collect(Collectors.joining(", "));
      throw new HerbrandException(
              ErrorCode.HAS_DEPENDENTS, "the schema " + name + " still holds " + names)
          .withHint("drop them first, or add CASCADE");
    }
    Catalog emptied = without(DropSet.ofSchema(catalog, name));
    List<Schema> others = new ArrayList<>(catalog.allSchemas());
    others.remove(schema);
    return catalog.rebuilt(others, emptied.tables(), emptied.definitions());
  }

  public Catalog withNewTable(CatalogEntry table) {
    checkFree(table.name());
    return catalog.rebuilt(
        catalog.allSchemas(), joined(catalog.tables(), List.of(table)), catalog.definitions());
  }

  public Catalog withNew(ViewOrProgram definition) {
    definition.names().forEach(this::checkUnused);
    return catalog.rebuilt(
        catalog.allSchemas(), catalog.tables(), joined(catalog.definitions(), List.of(definition)));
  }

  /** Without what is removed, and without all that depends on it. */
  public Catalog without(DropSet dropped) {
    Set<QualifiedName> goneTables = Set.copyOf(dropped.tables());
    Set<String> goneLabels = new HashSet<>();
    joined(dropped.definitions(), dropped.dependents())
        .forEach(gone -> goneLabels.add(gone.label()));
    return catalog.rebuilt(
        catalog.allSchemas(),
        catalog.tables().stream().filter(table -> !goneTables.contains(table.name())).toList(),
        catalog.definitions().stream()
            .filter(maker -> !goneLabels.contains(maker.label()))
            .toList());
  }

  /**
   * With something in the place of what is removed. The dependents are compiled again, and must
   * fit. {@code create} does not see them, so no definition can come to read itself.
   */
  public Catalog replacing(DropSet dropped, UnaryOperator<Catalog> create) {
    Catalog replaced = create.apply(without(dropped).withholding(dropped.circularNames()));
    for (ViewOrProgram dependent : dropped.dependents()) {
      replaced = replaced.edit().withDependent(dependent);
    }
    return replaced;
  }

  /**
   * A dependent that was invalid before may stay so, or two invalid inputs could never be mended.
   */
  private Catalog withDependent(ViewOrProgram dependent) {
    try {
      return withNew(dependent.recompiled(catalog));
    } catch (HerbrandException e) {
      Polling.check();
      if (dependent.entries().stream().anyMatch(CatalogEntry.Invalid.class::isInstance)
          && dependent.reads().stream().allMatch(read -> catalog.find(read).isPresent())) {
        return withNew(new InvalidDefinition(dependent, e));
      }
      throw new HerbrandException(
              ErrorCode.HAS_DEPENDENTS,
              "the " + dependent.label() + " would no longer work: " + e.problem())
          .withHint("keep what it reads, or drop it first");
    }
  }

  private static <T> List<T> joined(Collection<? extends T> first, Collection<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
