package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * All of a catalog that stays the same when rows change.
 *
 * @param definitions by label, in an order in which each comes after those that it reads
 * @param derived the entries that the compiled definitions make
 * @param deferred the definitions that make the other entries. All are of one group.
 * @param owners the entry that each predicate belongs to, but for those of deferred definitions
 * @param withheld names that are gone only while something that they depend on is replaced
 */
record CatalogOutline(
    Schemas schemas,
    Map<String, Definition> definitions,
    Map<QualifiedName, CatalogEntry> derived,
    Map<QualifiedName, DeferredDefinition> deferred,
    Map<Predicate, QualifiedName> owners,
    Set<QualifiedName> withheld,
    long version) {
  static CatalogOutline of(
      Schemas schemas, Collection<CatalogEntry> tables, Collection<Definition> definitions) {
    Map<String, Definition> byLabel = new LinkedHashMap<>();
    Map<QualifiedName, CatalogEntry> derived = new HashMap<>();
    Map<QualifiedName, DeferredDefinition> deferred = new HashMap<>();
    Map<Predicate, QualifiedName> owners = new HashMap<>();
    tables.forEach(table -> addPredicates(table, owners));
    for (Definition definition : definitions) {
      byLabel.put(definition.label(), definition);
      if (definition instanceof DeferredDefinition maker) {
        maker.names().forEach(name -> deferred.put(name, maker));
        continue;
      }
      for (CatalogEntry entry : definition.entries()) {
        derived.put(entry.name(), entry);
        addPredicates(entry, owners);
      }
    }
    return new CatalogOutline(
        schemas, byLabel, derived, deferred, owners, Set.of(), Version.next());
  }

  static void addPredicates(CatalogEntry entry, Map<Predicate, QualifiedName> owners) {
    if (entry instanceof CatalogEntry.Invalid) {
      return;
    }
    owners.putIfAbsent(entry.forSql().predicate(), entry.name());
    owners.putIfAbsent(entry.forRules().predicate(), entry.name());
    if (entry instanceof StoredView view) {
      owners.putIfAbsent(view.body().inOrder(), entry.name());
    }
  }

  /** The entry of this name that a definition makes. */
  Optional<CatalogEntry> find(QualifiedName name) {
    DeferredDefinition maker = deferred.get(name);
    return maker != null ? maker.find(name) : Optional.ofNullable(derived.get(name));
  }

  Optional<QualifiedName> ownerOf(Predicate predicate) {
    QualifiedName owner = owners.get(predicate);
    if (owner != null || deferred.isEmpty()) {
      return Optional.ofNullable(owner);
    }
    DeferredDefinition.Group group = deferred.values().iterator().next().group();
    return group.ownerOf(predicate).filter(deferred::containsKey);
  }

  /** With one more table, for the length of a statement. It keeps its version. */
  CatalogOutline withTarget(CatalogEntry target) {
    Map<Predicate, QualifiedName> more = new HashMap<>(owners);
    addPredicates(target, more);
    return new CatalogOutline(schemas, definitions, derived, deferred, more, withheld, version);
  }

  CatalogOutline withholding(Set<QualifiedName> names) {
    return new CatalogOutline(schemas, definitions, derived, deferred, owners, names, version);
  }
}
