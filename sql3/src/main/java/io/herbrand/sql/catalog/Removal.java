package io.herbrand.sql.catalog;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The tables, views and programs that one statement drops or replaces, with all that depends on
 * them.
 *
 * @param dependents the other definitions that read them, directly or not, in the catalog's order
 */
public record Removal(
    List<QualifiedName> tables, List<Definition> definitions, List<Definition> dependents) {
  /** Of tables and views. */
  public static Removal ofEntries(Catalog catalog, List<QualifiedName> names) {
    List<QualifiedName> tables = new ArrayList<>();
    List<Definition> views = new ArrayList<>();
    for (QualifiedName name : names) {
      CatalogEntry entry = catalog.entryToDrop(name);
      if (entry.isView()) {
        views.add(entry.maker().orElseThrow());
      } else {
        tables.add(catalog.table(name).name());
      }
    }
    return of(catalog, tables, views);
  }

  /** Of all that a schema holds. */
  public static Removal ofSchema(Catalog catalog, String schema) {
    return ofEntries(catalog, catalog.namesIn(schema));
  }

  /** Of views or programs. */
  public static Removal ofDefinitions(Catalog catalog, List<Definition> definitions) {
    return of(catalog, List.of(), definitions);
  }

  private static Removal of(
      Catalog catalog, List<QualifiedName> tables, List<Definition> definitions) {
    Set<QualifiedName> gone = new HashSet<>(tables);
    List<String> labels = definitions.stream().map(Definition::label).toList();
    List<Definition> dependents = new ArrayList<>();
    for (Definition definition : catalog.definitions()) {
      boolean named = labels.contains(definition.label());
      if (named || !Collections.disjoint(definition.reads(), gone)) {
        gone.addAll(definition.names());
        if (!named) {
          dependents.add(definition);
        }
      }
    }
    return new Removal(tables, definitions, dependents);
  }

  /** What a replacement cannot read without reading itself. */
  Set<QualifiedName> circularNames() {
    Set<QualifiedName> names = new HashSet<>();
    dependents.forEach(dependent -> names.addAll(dependent.names()));
    for (Definition definition : definitions) {
      if (definition.text() instanceof Definition.ViewText view) {
        names.add(view.name());
      }
    }
    return names;
  }

  /** Fails if something that stays depends on what goes. */
  public void restrict() {
    if (dependents.isEmpty()) {
      return;
    }
    List<String> going = new ArrayList<>();
    tables.forEach(table -> going.add("table " + table));
    definitions.forEach(definition -> going.add(definition.label()));
    String users = dependents.stream().map(Definition::label).collect(Collectors.joining(", "));
    throw new HerbrandException(
            ErrorCode.HAS_DEPENDENTS, "the " + String.join(" or ", going) + " is used by " + users)
        .withHint("drop what uses it first, or add CASCADE");
  }
}
