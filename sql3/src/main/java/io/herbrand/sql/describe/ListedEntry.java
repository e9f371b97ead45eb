package io.herbrand.sql.describe;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.Schema;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.table.TableSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table, view or predicate as {@code information_schema} and a client's metadata show it,
 * whatever holds its rows.
 */
public record ListedEntry(CatalogEntry entry) {
  /** What users have made, ordered by schema and name. */
  public static List<ListedEntry> in(Catalog catalog) {
    return catalog.entries().stream().filter(ListedEntry::isShown).map(ListedEntry::new).toList();
  }

  /** The tables that come with the built-in schemas, ordered by schema and name. */
  public static List<ListedEntry> builtIn(Catalog catalog) {
    List<ListedEntry> tables = new ArrayList<>();
    for (Schema schema : catalog.allSchemas()) {
      if (schema instanceof Schema.BuiltIn builtIn) {
        builtIn.tables().forEach(table -> tables.add(new ListedEntry(table)));
      }
    }
    return tables;
  }

  /** What users have made, and then what is built in. */
  public static List<ListedEntry> all(Catalog catalog) {
    return Stream.concat(in(catalog).stream(), builtIn(catalog).stream()).toList();
  }

  /** Where a program guesses nothing, the schemas of the answer sets would only repeat it. */
  private static boolean isShown(CatalogEntry entry) {
    return entry.maker().isEmpty()
        || entry.isView()
        || entry.name().schema().equals(Catalog.SCHEMA)
        || (entry instanceof ProgramPredicate derived
            && !derived.program().compiled().guessed().isEmpty());
  }

  /** Whether it holds rows of its own. */
  public boolean isTable() {
    return entry instanceof TableSource table && table.isBaseTable();
  }

  /** Whether it belongs to another database. */
  public boolean isForeign() {
    return entry instanceof TableSource table && table.isForeign();
  }

  /** The program that derives it. */
  public Optional<String> program() {
    return text() instanceof ViewOrProgram.ProgramText program
        ? Optional.of(program.name())
        : Optional.empty();
  }

  /** The CREATE VIEW statement of a view of this database, as it was written. */
  public Optional<String> viewStatement() {
    return text() instanceof ViewOrProgram.ViewText view
        ? Optional.of(view.statement())
        : Optional.empty();
  }

  private ViewOrProgram.@Nullable Text text() {
    return entry.maker().map(ViewOrProgram::text).orElse(null);
  }

  /** The primary key comes first. */
  public List<ListedKey> keys() {
    return declared().map(ListedKey::of).orElse(List.of());
  }

  /** The {@link #keys} that are no indexes. */
  public List<ListedKey> constraints() {
    return keys().stream().filter(ListedKey::isConstraint).toList();
  }

  /** The SQL text of each DEFAULT, by the position of its column, from 0. */
  public Map<Integer, String> defaults() {
    return declared().map(TableDefinition::defaults).orElse(Map.of());
  }

  private Optional<TableDefinition> declared() {
    return entry instanceof TableSource table ? Optional.of(table.definition()) : Optional.empty();
  }
}
