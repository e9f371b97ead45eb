package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.sql.table.attached.Attachment;
import io.herbrand.sql.table.shared.SharedTable;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.table.system.SystemTable;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.reclaim.ReclaimedTables;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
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

  /** Those that are always there, and in which nothing can be created. */
  private static final List<String> FIXED_SCHEMAS =
      Stream.concat(
              Arrays.stream(ReasoningMode.values()).map(ReasoningMode::schema),
              Stream.of(SystemTable.SCHEMA))
          .toList();

  /** A database that holds nothing, for expressions that can read nothing. */
  public static final Catalog EMPTY = empty(CatalogStorage.inMemory());

  private final Map<QualifiedName, CatalogEntry> tables;
  private final CatalogOutline outline;
  private final CatalogStorage backing;
  private final Instant transactionStart;

  private Catalog(
      Map<QualifiedName, CatalogEntry> tables,
      CatalogOutline outline,
      CatalogStorage backing,
      Instant start) {
    this.tables = tables;
    this.outline = outline;
    this.backing = backing;
    this.transactionStart = start;
  }

  public static Catalog empty(CatalogStorage backing) {
    return of(List.of(), List.of(), List.of(), List.of(), backing);
  }

  /**
   * A catalog of parts that are known to fit together.
   *
   * @param schemas those that are neither built in nor attached
   * @param definitions each after those that it reads
   */
  public static Catalog of(
      List<String> schemas,
      List<Attachment> attachments,
      List<CatalogEntry> tables,
      List<Definition> definitions,
      CatalogStorage backing) {
    Schemas allSchemas = new Schemas(Set.copyOf(schemas), Map.of()).with(SCHEMA);
    for (Attachment attachment : attachments) {
      allSchemas = allSchemas.with(attachment);
    }
    Map<QualifiedName, CatalogEntry> byName = new HashMap<>();
    tables.forEach(table -> byName.put(table.name(), table));
    return new Catalog(
        byName, CatalogOutline.of(allSchemas, tables, definitions), backing, Instant.EPOCH);
  }

  /** Just enough to compile a definition that reads these entries. */
  static Catalog ofInputs(List<CatalogEntry> inputs) {
    return of(List.of(), List.of(), inputs, List.of(), EMPTY.backing);
  }

  public CatalogStorage backing() {
    return backing;
  }

  /** The time that {@code now()} gives in a statement on this catalog. */
  public Instant transactionStart() {
    return transactionStart;
  }

  /** The same contents, as a transaction that began at that time sees them. */
  public Catalog seenFrom(Instant start) {
    return new Catalog(tables, outline, backing, start);
  }

  /** With the same rows of some tables in other memory, or in the words of another dictionary. */
  public Catalog relocated(List<StoredTable> moved, CatalogStorage other) {
    Map<QualifiedName, CatalogEntry> all = moved.isEmpty() ? tables : new HashMap<>(tables);
    moved.forEach(table -> all.put(table.name(), table));
    return new Catalog(all, outline, other, transactionStart);
  }

  /** With the same rows, and less garbage. */
  public Catalog relocated(ReclaimedTables reclaimed) {
    List<StoredTable> moved = new ArrayList<>();
    for (StoredTable table :
        reclaimed.copies().isEmpty() ? List.<StoredTable>of() : storedTables()) {
      moved.add(table.relocatedTo(reclaimed.replacement(table.table())));
    }
    return relocated(moved, backing.with(reclaimed.dictionary(), reclaimed.churn()));
  }

  /** For when there was no room to reclaim: the next try waits until more has changed. */
  public Catalog withReclaimPostponed() {
    Dictionary dictionary = backing.dictionary();
    return relocated(
        List.of(), backing.with(dictionary, DictionaryChurn.of(dictionary.pool().totalBytes(), 0)));
  }

  /** Whether no write lies between the two. */
  @SuppressWarnings("ReferenceEquality") // A write copies what it changes, and only that.
  public boolean holdsSameAs(Catalog other) {
    return tables == other.tables && outline == other.outline;
  }

  /** A number that changes with any name or type, but not with the rows of tables. */
  public long definitionVersion() {
    return outline.version();
  }

  /** Ordered by name. */
  public List<String> schemas() {
    return Stream.concat(outline.schemas().names().stream(), FIXED_SCHEMAS.stream())
        .sorted()
        .toList();
  }

  /** Those that CREATE SCHEMA made, ordered by name. */
  public List<String> createdSchemas() {
    return outline.schemas().names().stream()
        .filter(name -> !name.equals(SCHEMA) && findAttachment(name).isEmpty())
        .sorted()
        .toList();
  }

  /** In no order. */
  public Collection<Attachment> attachments() {
    return Collections.unmodifiableCollection(outline.schemas().attached().values());
  }

  public Optional<Attachment> findAttachment(String schema) {
    return Optional.ofNullable(outline.schemas().attached().get(schema));
  }

  /** Ordered by schema and name. */
  public List<CatalogEntry> entries() {
    return names().stream().flatMap(name -> find(name).stream()).toList();
  }

  /** The names of {@link #entries}, for which nothing has to be compiled. */
  private List<QualifiedName> names() {
    return Stream.of(tables, outline.derived(), outline.deferred())
        .flatMap(byName -> byName.keySet().stream())
        .sorted()
        .toList();
  }

  /** The entries that no definition makes, in no order. */
  public Collection<CatalogEntry> tables() {
    return Collections.unmodifiableCollection(tables.values());
  }

  /** Whether a column of an attached table, or of a copy of one, must not be ordered as text. */
  public boolean hasForeignOrder() {
    for (CatalogEntry entry : tables.values()) {
      if ((entry instanceof AttachedTable attached && attached.hasForeignOrder())
          || (entry instanceof StoredTable copy && !copy.foreignOrders().isEmpty())) {
        return true;
      }
    }
    return false;
  }

  /** The tables whose rows it holds, in no order. */
  public List<StoredTable> storedTables() {
    List<StoredTable> stored = new ArrayList<>();
    for (CatalogEntry entry : tables.values()) {
      if (entry instanceof StoredTable table) {
        stored.add(table);
      }
    }
    return stored;
  }

  /** The rows of the {@link #storedTables}. */
  public List<Table> storedRows() {
    return storedTables().stream().map(StoredTable::table).toList();
  }

  /** Each comes after those that it reads. */
  public List<Definition> definitions() {
    return List.copyOf(outline.definitions().values());
  }

  /** An attached table is also found by its name in another case. */
  public Optional<CatalogEntry> find(QualifiedName name) {
    CatalogEntry table = tables.get(name);
    Optional<CatalogEntry> entry = table != null ? Optional.of(table) : outline.find(name);
    return entry.isPresent() || name.schema().equals(SCHEMA)
        ? entry
        : SystemTable.find(name).or(() -> AttachedTable.findInAnyCase(name, tables.values()));
  }

  /** The entry that reads as this predicate, in SQL or in rules. */
  public Optional<CatalogEntry> ownerOf(Predicate predicate) {
    return outline.ownerOf(predicate).flatMap(this::find).or(() -> SystemTable.ownerOf(predicate));
  }

  /** The entry of that name, which must be one that can be read. */
  public CatalogEntry entry(QualifiedName name) {
    CatalogEntry entry = entryToDrop(name);
    if (entry instanceof CatalogEntry.Invalid invalid) {
      throw invalid.definition().error();
    }
    return entry;
  }

  /** The entry of that name, even if its definition is no longer valid. */
  public CatalogEntry entryToDrop(QualifiedName name) {
    return find(name).orElseThrow(() -> unknown(name));
  }

  public Optional<SharedTable> findShared(QualifiedName name) {
    return tables.get(name) instanceof SharedTable table ? Optional.of(table) : Optional.empty();
  }

  /** The columns, defaults and keys of a table of either kind. */
  public StoredTable declared(QualifiedName name) {
    return findShared(name).map(SharedTable::declared).orElseGet(() -> table(name));
  }

  /** The entry of that name, which must be a table whose rows the catalog holds. */
  public StoredTable table(QualifiedName name) {
    CatalogEntry entry = entry(name);
    if (entry instanceof StoredTable table) {
      return table;
    }
    if (entry instanceof AttachedTable attached) {
      throw attached.refusal();
    }
    if (entry instanceof SharedTable) {
      throw new HerbrandException(
          ErrorCode.NOT_SUPPORTED, name + " is a shared table, for which this is not supported");
    }
    String problem =
        entry instanceof CatalogEntry.Derived derived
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
    for (CatalogEntry entry : tables.values()) {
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
    if (FIXED_SCHEMAS.contains(name.schema())) {
      String held =
          name.schema().equals(SystemTable.SCHEMA)
              ? "descriptions of the database"
              : "the predicates of programs";
      throw new HerbrandException(
          ErrorCode.INVALID_STATEMENT, "the schema " + name.schema() + " holds only " + held);
    }
    if (findAttachment(name.schema()).isPresent()) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              name.schema() + " is attached, so nothing can be created in it")
          .withHint("create it in that database, and run ATTACH OR REPLACE");
    }
    checkUnused(name);
  }

  private void checkUnused(QualifiedName name) {
    Optional<CatalogEntry> entry = find(name);
    if (entry.isPresent()) {
      throw new HerbrandException(
          ErrorCode.DUPLICATE_NAME, name + " is already " + entry.get().kind());
    }
  }

  private void checkSchema(String schema) {
    if (!schemas().contains(schema)) {
      throw new HerbrandException(ErrorCode.UNKNOWN_TABLE, "there is no schema " + schema)
          .withHint(NameHints.among(schemas(), schema));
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
    return rebuilt(outline.schemas().with(schema), tables, outline.definitions().values());
  }

  /** With a schema for another database. Its name must be free, or that of one without tables. */
  public Catalog withAttachment(Attachment attachment, List<AttachedTable> attached) {
    Map<QualifiedName, CatalogEntry> more = new HashMap<>(tables);
    attached.forEach(table -> more.put(table.name(), table));
    return rebuilt(outline.schemas().with(attachment), more, definitions());
  }

  /** Without a schema, which must be empty unless {@code cascade} is set. */
  public Catalog withoutSchema(String schema, boolean cascade) {
    checkSchema(schema);
    if (schema.equals(SCHEMA) || FIXED_SCHEMAS.contains(schema)) {
      throw new HerbrandException(
          ErrorCode.INVALID_STATEMENT, "the schema " + schema + " is built in, and always there");
    }
    List<QualifiedName> held = namesIn(schema);
    if (!cascade && !held.isEmpty()) {
      String names = held.stream().map(QualifiedName::name).collect(Collectors.joining(", "));
      throw new HerbrandException(
              ErrorCode.HAS_DEPENDENTS, "the schema " + schema + " still holds " + names)
          .withHint("drop them first, or add CASCADE");
    }
    Catalog emptied = without(Removal.ofSchema(this, schema));
    return rebuilt(outline.schemas().without(schema), emptied.tables, emptied.definitions());
  }

  List<QualifiedName> namesIn(String schema) {
    return names().stream().filter(name -> name.schema().equals(schema)).toList();
  }

  public Catalog withNewTable(CatalogEntry table) {
    checkFree(table.name());
    return rebuilt(outline.schemas(), tablesWith(table), definitions());
  }

  /** With other rows or indexes for a table that is there. */
  public Catalog withChanged(StoredTable table) {
    return new Catalog(tablesWith(table), outline, backing, transactionStart);
  }

  /** The catalog in which one statement finds the rows that it changes. It is never committed. */
  public Catalog withTarget(CatalogEntry.Numbered target) {
    return new Catalog(tablesWith(target), outline.withTarget(target), backing, transactionStart);
  }

  public Catalog withNew(Definition definition) {
    definition.entries().forEach(entry -> checkUnused(entry.name()));
    List<Definition> more = new ArrayList<>(definitions());
    more.add(definition);
    return rebuilt(outline.schemas(), tables, more);
  }

  /** Without what is removed, and without all that depends on it. */
  public Catalog without(Removal removal) {
    Map<QualifiedName, CatalogEntry> otherTables = new HashMap<>(tables);
    otherTables.keySet().removeAll(removal.tables());
    List<Definition> others = new ArrayList<>(definitions());
    Set<String> gone = new HashSet<>();
    removal.definitions().forEach(definition -> gone.add(definition.label()));
    removal.dependents().forEach(definition -> gone.add(definition.label()));
    others.removeIf(definition -> gone.contains(definition.label()));
    return rebuilt(outline.schemas(), otherTables, others);
  }

  /**
   * With something in the place of what is removed. The dependents are compiled again, and must
   * fit. {@code create} does not see them, so no definition can come to read itself.
   */
  public Catalog replacing(Removal removal, UnaryOperator<Catalog> create) {
    Catalog rest = without(removal);
    CatalogOutline guarded = rest.outline.withholding(removal.circularNames());
    Catalog catalog = create.apply(new Catalog(rest.tables, guarded, backing, transactionStart));
    for (Definition dependent : removal.dependents()) {
      catalog = catalog.withDependent(dependent);
    }
    return catalog;
  }

  /** One that was invalid before may stay so, or two invalid inputs could never be mended. */
  private Catalog withDependent(Definition dependent) {
    try {
      return withNew(dependent.recompiled(this));
    } catch (HerbrandException e) {
      Polling.check();
      if (dependent.entries().stream().anyMatch(CatalogEntry.Invalid.class::isInstance)
          && dependent.reads().stream().allMatch(read -> find(read).isPresent())) {
        return withNew(new InvalidDefinition(dependent, e));
      }
      throw new HerbrandException(
              ErrorCode.HAS_DEPENDENTS,
              "the " + dependent.label() + " would no longer work: " + e.problem())
          .withHint("keep what it reads, or drop it first");
    }
  }

  private Map<QualifiedName, CatalogEntry> tablesWith(CatalogEntry table) {
    Map<QualifiedName, CatalogEntry> more = new HashMap<>(tables);
    more.put(table.name(), table);
    return more;
  }

  private Catalog rebuilt(
      Schemas schemas,
      Map<QualifiedName, CatalogEntry> tables,
      Collection<Definition> definitions) {
    CatalogOutline next = CatalogOutline.of(schemas, tables.values(), definitions);
    return new Catalog(tables, next, backing, transactionStart);
  }

  /** Fails if the name is missing only because it depends on what is being replaced. */
  void refuseCycle(QualifiedName name) {
    if (outline.withheld().contains(name)) {
      throw new HerbrandException(
              ErrorCode.INVALID_RECURSION,
              "reading " + name + " would make the new definition depend on itself")
          .withHint("put a recursion into one program, or into one WITH RECURSIVE");
    }
  }

  private HerbrandException unknown(QualifiedName name) {
    refuseCycle(name);
    checkSchema(name.schema());
    HerbrandException error =
        new HerbrandException(ErrorCode.UNKNOWN_TABLE, "there is no table or predicate " + name);
    if (findAttachment(name.schema()).isPresent()) {
      return error.withHint(
          "ATTACH OR REPLACE finds tables that were made, or became readable, after ATTACH");
    }
    List<QualifiedName> all =
        name.schema().equals(SystemTable.SCHEMA)
            ? SystemTable.ALL.stream().map(CatalogEntry::name).toList()
            : names();
    if (all.isEmpty()) {
      return error.withHint("the database is empty; start with CREATE TABLE");
    }
    for (QualifiedName other : all) {
      if (other.name().equals(name.name()) && !FIXED_SCHEMAS.contains(other.schema())) {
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
            : NameHints.among(siblings, name.name()));
  }
}
