package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A database at one moment: its schemas, tables, views and programs. It never changes, so a
 * statement reads it without a lock, and a write makes another. {@link CatalogEditor} adds and
 * removes objects.
 */
public final class Catalog {
  /** The schema of names that are written without one. */
  public static final String SCHEMA = "public";

  private final Map<ObjectId, CatalogEntry> tables;
  private final CatalogOutline outline;
  private final CatalogStorage storage;
  private final Instant transactionStart;

  /** See {@link #withTarget}. */
  private final @Nullable CatalogEntry target;

  private Catalog(
      Map<ObjectId, CatalogEntry> tables,
      CatalogOutline outline,
      CatalogStorage storage,
      Instant start,
      @Nullable CatalogEntry target) {
    this.tables = tables;
    this.outline = outline;
    this.storage = storage;
    this.transactionStart = start;
    this.target = target;
  }

  /**
   * A catalog of parts that are known to fit together.
   *
   * @param schemas all but the default one and those of {@link ReasoningMode}, which it adds
   * @param definitions each after those that it reads
   */
  public static Catalog of(
      List<Schema> schemas,
      List<CatalogEntry> tables,
      List<ViewOrProgram> definitions,
      CatalogStorage storage) {
    List<Schema> all = new ArrayList<>(schemas);
    all.add(new Schema.Plain(SCHEMA));
    for (ReasoningMode mode : ReasoningMode.values()) {
      all.add(
          new Schema.BuiltIn(
              ObjectId.next(), mode.schema(), "the predicates of programs", List.of()));
    }
    return new Catalog(
        byId(tables), CatalogOutline.of(all, tables, definitions), storage, Instant.EPOCH, null);
  }

  private static Map<ObjectId, CatalogEntry> byId(Collection<? extends CatalogEntry> tables) {
    Map<ObjectId, CatalogEntry> byId = new HashMap<>();
    tables.forEach(table -> byId.put(table.id(), table));
    return byId;
  }

  public CatalogStorage storage() {
    return storage;
  }

  /** The time that {@code now()} gives in a statement on this catalog. */
  public Instant transactionStart() {
    return transactionStart;
  }

  /** The same contents, as a transaction that began at that time sees them. */
  public Catalog seenFrom(Instant start) {
    return new Catalog(tables, outline, storage, start, target);
  }

  /** Whether no write lies between the two. */
  @SuppressWarnings("ReferenceEquality") // A write copies what it changes, and only that.
  public boolean holdsSameAs(Catalog other) {
    return tables == other.tables && declaresSameAs(other);
  }

  /** Whether the writes between the two have changed nothing but rows. */
  @SuppressWarnings("ReferenceEquality") // As above.
  public boolean declaresSameAs(Catalog other) {
    return outline == other.outline;
  }

  /** A number that changes with any name or type, but not with the rows or indexes of tables. */
  public long definitionVersion() {
    return outline.version();
  }

  /** Ordered by name. */
  public List<Schema> allSchemas() {
    return List.copyOf(outline.schemas().values());
  }

  /** The names of {@link #allSchemas}. */
  public List<String> schemas() {
    return List.copyOf(outline.schemas().keySet());
  }

  public Optional<Schema> findSchema(String name) {
    return Optional.ofNullable(outline.schemas().get(name));
  }

  Schema schema(String name) {
    return findSchema(name).orElseThrow(() -> NameHints.unknownSchema(this, name));
  }

  /** What users have made, ordered by schema and name. */
  public List<CatalogEntry> entries() {
    return names().stream().flatMap(name -> find(name).stream()).toList();
  }

  /** The names of {@link #entries}, for which nothing has to be compiled. */
  List<QualifiedName> names() {
    return Stream.concat(
            tables.values().stream().map(CatalogEntry::name),
            outline.definitions().values().stream().flatMap(maker -> maker.names().stream()))
        .sorted()
        .toList();
  }

  List<QualifiedName> namesIn(String schema) {
    return names().stream().filter(name -> name.schema().equals(schema)).toList();
  }

  /** The tables that users have created or attached, in no order. */
  public Collection<CatalogEntry> tables() {
    return Collections.unmodifiableCollection(tables.values());
  }

  /** Those of the {@link #tables} that are of one class. */
  public <T> List<T> tables(Class<T> type) {
    List<T> found = new ArrayList<>();
    for (CatalogEntry table : tables.values()) {
      if (type.isInstance(table)) {
        found.add(type.cast(table));
      }
    }
    return found;
  }

  /** Whether any table has a column that must not be ordered as text. */
  public boolean hasForeignOrder() {
    for (CatalogEntry table : tables.values()) {
      if (!table.foreignOrders().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The views and programs. Each comes after those that it reads. */
  public List<ViewOrProgram> definitions() {
    return List.copyOf(outline.definitions().values());
  }

  public Optional<ViewOrProgram> findProgram(String name) {
    return Optional.ofNullable(
        outline.definitions().get(new ViewOrProgram.ProgramText(name, "").label()));
  }

  public Optional<CatalogEntry> find(ObjectId id) {
    CatalogEntry table = target != null && target.id().equals(id) ? target : tables.get(id);
    return table != null ? Optional.of(table) : outline.find(id);
  }

  /** A table that {@linkplain CatalogEntry#ignoresCase ignores case} is found in any spelling. */
  public Optional<CatalogEntry> find(QualifiedName name) {
    ObjectId id = outline.ids().get(name);
    if (id != null) {
      return find(id);
    }
    DeferredDefinition maker = outline.deferred().get(name);
    if (maker != null) {
      return maker.find(name);
    }
    if (target != null && target.name().equals(name)) {
      return Optional.of(target);
    }
    return name.schema().equals(SCHEMA) ? Optional.empty() : findInAnyCase(name);
  }

  private Optional<CatalogEntry> findInAnyCase(QualifiedName name) {
    List<CatalogEntry> alike =
        tables.values().stream()
            .filter(table -> table.ignoresCase() && table.name().schema().equals(name.schema()))
            .filter(table -> table.name().name().equalsIgnoreCase(name.name()))
            .toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** The entry that reads as this predicate, in SQL or in rules. */
  public Optional<CatalogEntry> ownerOf(Predicate predicate) {
    Optional<CatalogEntry> owner = outline.ownerOf(predicate).flatMap(this::find);
    return owner.isEmpty() && target != null && target.predicates().contains(predicate)
        ? Optional.of(target)
        : owner;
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
    return find(name).orElseThrow(() -> NameHints.unknownEntry(this, name));
  }

  /** The entry of that name, which must be one of the {@link #tables}. */
  public CatalogEntry table(QualifiedName name) {
    CatalogEntry entry = entry(name);
    if (tables.containsKey(entry.id())) {
      return entry;
    }
    String problem =
        entry instanceof ProgramPredicate derived
            ? "the program " + derived.program().name() + " derives it"
            : "it is " + entry.kind();
    throw new HerbrandException(ErrorCode.INVALID_STATEMENT, name + " is no table: " + problem)
        .withHint("change or drop its definition, or the tables that it reads");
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

  /** Starts a change to the schemas, tables or definitions. */
  public CatalogEditor edit() {
    return new CatalogEditor(this);
  }

  /** With other rows for a table that is there. Only a draft may call it, which keeps the delta. */
  public Catalog withChanged(CatalogEntry table) {
    return relocated(List.of(table), storage);
  }

  /** With other indexes for a table that is there. No prepared statement relies on those. */
  public Catalog withIndexed(CatalogEntry table) {
    return withChanged(table).withholding(outline.withheld());
  }

  /** With the same rows of some tables in other memory, or in the words of another dictionary. */
  public Catalog relocated(List<? extends CatalogEntry> moved, CatalogStorage other) {
    Map<ObjectId, CatalogEntry> all = moved.isEmpty() ? tables : new HashMap<>(tables);
    moved.forEach(table -> all.put(table.id(), table));
    return new Catalog(all, outline, other, transactionStart, target);
  }

  /**
   * The catalog in which UPDATE or DELETE finds the rows that it changes, through one more table
   * that no listing shows. It is never committed.
   */
  public Catalog withTarget(CatalogEntry table) {
    return new Catalog(tables, outline, storage, transactionStart, table);
  }

  Catalog withholding(Set<QualifiedName> names) {
    return new Catalog(tables, outline.withholding(names), storage, transactionStart, target);
  }

  Catalog rebuilt(
      Collection<Schema> schemas,
      Collection<CatalogEntry> all,
      Collection<ViewOrProgram> definitions) {
    return new Catalog(
        byId(all), CatalogOutline.of(schemas, all, definitions), storage, transactionStart, target);
  }
}
