package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The part of a {@link Catalog} that stays the same when rows change: its schemas and definitions,
 * and which object each name and each predicate stands for.
 *
 * @param definitions by label, in an order in which each comes after those that it reads
 * @param ids of all entries but those of deferred definitions
 * @param rowless the entries that come with a schema or a compiled definition
 * @param deferred the definitions that make the other entries. All are of one group.
 * @param owners the entry that each predicate belongs to, but for those of deferred definitions
 * @param withheld names that are gone only while something that they depend on is replaced
 */
record CatalogOutline(
    Map<String, Schema> schemas,
    Map<String, ViewOrProgram> definitions,
    Map<QualifiedName, ObjectId> ids,
    Map<ObjectId, CatalogEntry> rowless,
    Map<QualifiedName, DeferredDefinition> deferred,
    Map<Predicate, ObjectId> owners,
    Set<QualifiedName> withheld,
    long version) {

  /** Of two schemas with one name, the later counts. */
  static CatalogOutline of(
      Collection<Schema> schemas,
      Collection<CatalogEntry> tables,
      Collection<ViewOrProgram> definitions) {
    CatalogOutline outline =
        new CatalogOutline(
            new TreeMap<>(),
            new LinkedHashMap<>(),
            new HashMap<>(),
            new HashMap<>(),
            new HashMap<>(),
            new HashMap<>(),
            Set.of(),
            VersionNumbers.next());
    tables.forEach(outline::addNames);
    definitions.forEach(outline::addDefinition);
    for (Schema schema : schemas) {
      outline.schemas.put(schema.name(), schema);
      if (schema instanceof Schema.BuiltIn builtIn) {
        builtIn.tables().forEach(outline::addRowless);
      }
    }
    return outline;
  }

  private void addDefinition(ViewOrProgram definition) {
    definitions.put(definition.label(), definition);
    if (definition instanceof DeferredDefinition maker) {
      maker.names().forEach(name -> deferred.put(name, maker));
    } else {
      definition.entries().forEach(this::addRowless);
    }
  }

  private void addRowless(CatalogEntry entry) {
    rowless.put(entry.id(), entry);
    addNames(entry);
  }

  private void addNames(CatalogEntry entry) {
    ids.put(entry.name(), entry.id());
    entry.predicates().forEach(predicate -> owners.putIfAbsent(predicate, entry.id()));
  }

  /** The entry of this id that holds no rows. It compiles nothing. */
  Optional<CatalogEntry> find(ObjectId id) {
    CatalogEntry entry = rowless.get(id);
    if (entry != null || deferred.isEmpty()) {
      return Optional.ofNullable(entry);
    }
    // The group still knows the definitions that have been dropped or replaced.
    return group().find(id).filter(found -> deferred.containsKey(found.name()));
  }

  Optional<ObjectId> ownerOf(Predicate predicate) {
    ObjectId owner = owners.get(predicate);
    return owner != null || deferred.isEmpty()
        ? Optional.ofNullable(owner)
        : group().ownerOf(predicate);
  }

  private DeferredDefinition.Group group() {
    return deferred.values().iterator().next().group();
  }

  CatalogOutline withholding(Set<QualifiedName> names) {
    return new CatalogOutline(schemas, definitions, ids, rowless, deferred, owners, names, version);
  }
}
