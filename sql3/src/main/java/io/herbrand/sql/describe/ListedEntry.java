package io.herbrand.sql.describe;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.Schema;
import io.herbrand.sql.catalog.TableKey;
import io.herbrand.sql.catalog.ViewOrProgram;
import io.herbrand.sql.table.TableSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

  /** The primary key comes first. Constraints get the names that PostgreSQL would give them. */
  public List<TableKey> keys() {
    if (!(entry instanceof TableSource table)) {
      return List.of();
    }
    List<TableKey> keys = new ArrayList<>(table.definition().keys());
    Set<String> taken = new HashSet<>(keys.stream().map(TableKey::name).toList());
    keys.replaceAll(key -> key.isIndex() ? key : named(key, taken));
    keys.sort(Comparator.comparing(TableKey::kind).thenComparing(TableKey::name));
    return keys;
  }

  private TableKey named(TableKey key, Set<String> taken) {
    String stem =
        entry.name().name()
            + (key.isPrimary() ? "_pkey" : "_" + String.join("_", columnNames(key)) + "_key");
    String name = stem;
    for (int i = 1; !taken.add(name); i++) {
      name = stem + i;
    }
    return new TableKey(key.kind(), name, key.columns());
  }

  /** The {@link #keys} that are no indexes. */
  public List<TableKey> constraints() {
    return keys().stream().filter(key -> !key.isIndex()).toList();
  }

  public List<String> columnNames(TableKey key) {
    return key.columns().stream().map(position -> entry.columns().get(position).name()).toList();
  }

  /** The SQL text of each DEFAULT, by the position of its column, from 0. */
  public Map<Integer, String> defaults() {
    return entry instanceof TableSource table ? table.definition().defaults() : Map.of();
  }
}
