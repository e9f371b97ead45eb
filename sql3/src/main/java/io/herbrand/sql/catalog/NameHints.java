package io.herbrand.sql.catalog;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** The errors and hints for a name that the catalog, or a table, does not know. */
public final class NameHints {
  private static final int MAX_LISTED = 20;

  private NameHints() {}

  /** Points to the name that differs only in case, or else lists the known ones. */
  public static String among(Collection<String> known, String wanted) {
    for (String name : known) {
      if (name.equalsIgnoreCase(wanted) && !name.equals(wanted)) {
        return "names without quotes are read in lower case; write \"" + name + "\"";
      }
    }
    String listed = known.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    return "the known names are " + listed + (known.size() > MAX_LISTED ? ", ..." : "");
  }

  static HerbrandException unknownSchema(Catalog catalog, String schema) {
    return new HerbrandException(ErrorCode.UNKNOWN_TABLE, "there is no schema " + schema)
        .withHint(among(catalog.schemas(), schema));
  }

  /** It throws a more telling error itself if there is one, such as that the schema is unknown. */
  static HerbrandException unknownEntry(Catalog catalog, QualifiedName name) {
    catalog.refuseCycle(name);
    Schema schema = catalog.schema(name.schema());
    return new HerbrandException(ErrorCode.UNKNOWN_TABLE, "there is no table or predicate " + name)
        .withHint(schema.hintForUnknownName().orElseGet(() -> nearest(catalog, schema, name)));
  }

  private static String nearest(Catalog catalog, Schema schema, QualifiedName name) {
    List<QualifiedName> all =
        schema instanceof Schema.BuiltIn builtIn && !builtIn.tables().isEmpty()
            ? builtIn.tables().stream().map(CatalogEntry::name).toList()
            : catalog.names();
    if (all.isEmpty()) {
      return "the database is empty; start with CREATE TABLE";
    }
    List<String> siblings = new ArrayList<>();
    for (QualifiedName other : all) {
      if (other.schema().equals(name.schema())) {
        siblings.add(other.name());
      } else if (other.name().equals(name.name())
          && !(catalog.findSchema(other.schema()).orElse(null) instanceof Schema.BuiltIn)) {
        return "there is one in the schema " + other.schema();
      }
    }
    return siblings.isEmpty()
        ? "the schema " + name.schema() + " is empty"
        : among(siblings, name.name());
  }
}
