package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A database at one moment. It never changes: a write makes another. */
public final class Catalog {
  /** The schema of names that are written without one. */
  public static final String SCHEMA = "public";

  private static final List<String> READING_SCHEMAS =
      Arrays.stream(Reading.values()).map(Reading::schema).toList();

  /** A database that holds nothing. */
  public static final Catalog EMPTY = new Catalog(Map.of(), Outline.EMPTY);

  private final Map<QualifiedName, Entry> tables;
  private final Outline outline;

  /**
   * All that stays the same when rows change.
   *
   * @param definitions by label, in an order in which each comes after those that it reads
   * @param derived the entries that the definitions make
   * @param owners the entry that each predicate belongs to
   */
  private record Outline(
      Set<String> schemas,
      Map<String, Definition> definitions,
      Map<QualifiedName, Entry> derived,
      Map<Predicate, QualifiedName> owners,
      long version) {
    static final Outline EMPTY = new Outline(Set.of(SCHEMA), Map.of(), Map.of(), Map.of(), 0);
  }

  private Catalog(Map<QualifiedName, Entry> tables, Outline outline) {
    this.tables = tables;
    this.outline = outline;
  }

  /** A number that changes with any name or type, but not with the rows of tables. */
  public long definitionVersion() {
    return outline.version();
  }

  /** Ordered by name. */
  public List<String> schemas() {
    return Stream.concat(outline.schemas().stream(), READING_SCHEMAS.stream()).sorted().toList();
  }

  /** Ordered by schema and name. */
  public List<Entry> entries() {
    return Stream.concat(tables.values().stream(), outline.derived().values().stream())
        .sorted(Comparator.comparing(Entry::name))
        .toList();
  }

  /** Each comes after those that it reads. */
  public List<Definition> definitions() {
    return List.copyOf(outline.definitions().values());
  }

  public Optional<Entry> find(QualifiedName name) {
    Entry table = tables.get(name);
    return Optional.ofNullable(table != null ? table : outline.derived().get(name));
  }

  /** The entry that reads as this predicate, in SQL or in rules. */
  public Optional<Entry> ownerOf(Predicate predicate) {
    return Optional.ofNullable(outline.owners().get(predicate)).flatMap(this::find);
  }

  public Entry entry(QualifiedName name) {
    return find(name).orElseThrow(() -> unknown(name));
  }

  /** The entry of that name, which must be a table. */
  public StoredTable table(QualifiedName name) {
    Entry entry = entry(name);
    if (entry instanceof StoredTable table) {
      return table;
    }
    String problem =
        entry instanceof Entry.Derived derived
            ? "the program " + derived.program().name() + " derives it"
            : "it is " + entry.kind();
    throw new HerbrandException(ErrorCode.INVALID_STATEMENT, name + " is no table: " + problem)
        .withHint("change or drop its definition, or the tables that it reads");
  }

  public Optional<Definition> findProgram(String name) {
    return Optional.ofNullable(outline.definitions().get(StoredProgram.labelOf(name)));
  }

  /** The table that has an index of this name. */
  public Optional<StoredTable> findIndexed(QualifiedName index) {
    for (Entry entry : tables.values()) {
      if (entry instanceof StoredTable table
          && table.name().schema().equals(index.schema())
          && table.hasIndex(index.name())) {
        return Optional.of(table);
      }
    }
    return Optional.empty();
  }

  /** Fails unless a table or view of this name can be made. */
  public void checkFree(QualifiedName name) {
    checkSchema(name.schema());
    if (READING_SCHEMAS.contains(name.schema())) {
      throw new HerbrandException(
          ErrorCode.INVALID_STATEMENT,
          "the schema " + name.schema() + " holds only the predicates of programs");
    }
    checkUnused(name);
  }

  private void checkUnused(QualifiedName name) {
    Optional<Entry> entry = find(name);
    if (entry.isPresent()) {
      throw new HerbrandException(
          ErrorCode.DUPLICATE_NAME, name + " is already " + entry.get().kind());
    }
  }

  private void checkSchema(String schema) {
    if (!schemas().contains(schema)) {
      throw new HerbrandException(ErrorCode.UNKNOWN_TABLE, "there is no schema " + schema)
          .withHint(Suggestions.among(schemas(), schema));
    }
  }

  public Catalog withSchema(String schema) {
    if (schemas().contains(schema)) {
      throw new HerbrandException(ErrorCode.DUPLICATE_NAME, schema + " is already a schema");
    }
    if (schema.startsWith("#")) {
      throw new HerbrandException(
          ErrorCode.INVALID_STATEMENT, "the name of a schema cannot start with #");
    }
    Set<String> more = new HashSet<>(outline.schemas());
    more.add(schema);
    return rebuilt(more, tables, outline.definitions().values());
  }

  /** Without a schema, which must be empty unless {@code cascade} is set. */
  public Catalog withoutSchema(String schema, boolean cascade) {
    checkSchema(schema);
    if (schema.equals(SCHEMA) || READING_SCHEMAS.contains(schema)) {
      throw new HerbrandException(
          ErrorCode.INVALID_STATEMENT, "the schema " + schema + " is built in, and always there");
    }
    List<QualifiedName> held =
        entries().stream().map(Entry::name).filter(name -> name.schema().equals(schema)).toList();
    if (!cascade && !held.isEmpty()) {
      String names = held.stream().map(QualifiedName::name).collect(Collectors.joining(", "));
      throw new HerbrandException(
              ErrorCode.HAS_DEPENDENTS, "the schema " + schema + " still holds " + names)
          .withHint("drop them first, or add CASCADE");
    }
    Catalog emptied = without(Removal.ofEntries(this, held));
    Set<String> rest = new HashSet<>(outline.schemas());
    rest.remove(schema);
    return rebuilt(rest, emptied.tables, emptied.definitions());
  }

  public Catalog withNewTable(StoredTable table) {
    checkFree(table.name());
    return rebuilt(outline.schemas(), tablesWith(table), definitions());
  }

  /** With other rows or indexes for a table that is there. */
  public Catalog withChanged(StoredTable table) {
    return new Catalog(tablesWith(table), outline);
  }

  /** The catalog in which one statement finds the rows that it changes. It is never committed. */
  public Catalog withTarget(Entry.Numbered target) {
    Map<Predicate, QualifiedName> owners = new HashMap<>(outline.owners());
    owners.put(target.forSql().predicate(), target.name());
    return new Catalog(
        tablesWith(target),
        new Outline(
            outline.schemas(),
            outline.definitions(),
            outline.derived(),
            owners,
            outline.version()));
  }

  public Catalog withNew(Definition definition) {
    definition.entries().forEach(entry -> checkUnused(entry.name()));
    List<Definition> more = new ArrayList<>(definitions());
    more.add(definition);
    return rebuilt(outline.schemas(), tables, more);
  }

  /** Without what is removed, and without all that depends on it. */
  public Catalog without(Removal removal) {
    Map<QualifiedName, Entry> otherTables = new HashMap<>(tables);
    otherTables.keySet().removeAll(removal.tables());
    List<Definition> others = new ArrayList<>(definitions());
    others.removeAll(removal.definitions());
    others.removeAll(removal.dependents());
    return rebuilt(outline.schemas(), otherTables, others);
  }

  /**
   * With something in the place of what is removed. The dependents are compiled again, and must
   * fit. {@code create} does not see them, so no definition can come to read itself.
   */
  public Catalog replacing(Removal removal, UnaryOperator<Catalog> create) {
    Catalog catalog = create.apply(without(removal));
    for (Definition dependent : removal.dependents()) {
      try {
        catalog = catalog.withNew(dependent.recompiled(catalog));
      } catch (HerbrandException e) {
        throw new HerbrandException(
                ErrorCode.HAS_DEPENDENTS,
                "the " + dependent.label() + " would no longer work: " + e.problem())
            .withHint("keep what it reads, or drop it first");
      }
    }
    return catalog;
  }

  private Map<QualifiedName, Entry> tablesWith(Entry table) {
    Map<QualifiedName, Entry> more = new HashMap<>(tables);
    more.put(table.name(), table);
    return more;
  }

  private static Catalog rebuilt(
      Set<String> schemas, Map<QualifiedName, Entry> tables, Collection<Definition> definitions) {
    Map<String, Definition> byLabel = new LinkedHashMap<>();
    Map<QualifiedName, Entry> derived = new HashMap<>();
    Map<Predicate, QualifiedName> owners = new HashMap<>();
    tables.forEach((name, table) -> owners.put(table.forSql().predicate(), name));
    for (Definition definition : definitions) {
      byLabel.put(definition.label(), definition);
      for (Entry entry : definition.entries()) {
        derived.put(entry.name(), entry);
        owners.putIfAbsent(entry.forSql().predicate(), entry.name());
        owners.putIfAbsent(entry.forRules().predicate(), entry.name());
      }
    }
    return new Catalog(tables, new Outline(schemas, byLabel, derived, owners, Version.next()));
  }

  private HerbrandException unknown(QualifiedName name) {
    checkSchema(name.schema());
    HerbrandException error =
        new HerbrandException(ErrorCode.UNKNOWN_TABLE, "there is no table or predicate " + name);
    List<QualifiedName> all = entries().stream().map(Entry::name).toList();
    if (all.isEmpty()) {
      return error.withHint("the database is empty; start with CREATE TABLE");
    }
    for (QualifiedName other : all) {
      if (other.name().equals(name.name()) && !READING_SCHEMAS.contains(other.schema())) {
        return error.withHint("there is one in the schema " + other.schema());
      }
    }
    List<String> siblings =
        all.stream()
            .filter(other -> other.schema().equals(name.schema()))
            .map(QualifiedName::name)
            .toList();
    return error.withHint(
        siblings.isEmpty()
            ? "the schema " + name.schema() + " is empty"
            : Suggestions.among(siblings, name.name()));
  }
}
