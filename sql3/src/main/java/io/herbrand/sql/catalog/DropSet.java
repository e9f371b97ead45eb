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
public record DropSet(
    List<QualifiedName> tables, List<ViewOrProgram> definitions, List<ViewOrProgram> dependents) {
  /** Of tables and views. */
  public static DropSet ofEntries(Catalog catalog, List<QualifiedName> names) {
    List<QualifiedName> tables = new ArrayList<>();
    List<ViewOrProgram> views = new ArrayList<>();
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
  public static DropSet ofSchema(Catalog catalog, String schema) {
    return ofEntries(catalog, catalog.namesIn(schema));
  }

  /** Of tables, views and programs that are known to be there. */
  public static DropSet of(
      Catalog catalog, List<QualifiedName> tables, List<ViewOrProgram> definitions) {
    Set<QualifiedName> gone = new HashSet<>(tables);
    List<String> labels = definitions.stream().map(ViewOrProgram::label).toList();
    List<ViewOrProgram> dependents = new ArrayList<>();
    for (ViewOrProgram definition : catalog.definitions()) {
      boolean named = labels.contains(definition.label());
      if (named || !Collections.disjoint(definition.reads(), gone)) {
        gone.addAll(definition.names());
        if (!named) {
          dependents.add(definition);
        }
      }
    }
    return new DropSet(tables, definitions, dependents);
  }

  /** What a replacement cannot read without reading itself. */
  Set<QualifiedName> circularNames() {
    Set<QualifiedName> names = new HashSet<>();
    dependents.forEach(dependent -> names.addAll(dependent.names()));
    for (ViewOrProgram definition : definitions) {
      if (definition.text() instanceof ViewOrProgram.ViewText view) {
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
    String users = dependents.stream().map(ViewOrProgram::label).collect(Collectors.joining(", "));
    throw new HerbrandException(
            ErrorCode.HAS_DEPENDENTS, "the " + String.join(" or ", going) + " is used by " + users)
        .withHint("drop what uses it first, or add CASCADE");
  }
}
