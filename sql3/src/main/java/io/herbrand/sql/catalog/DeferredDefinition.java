package io.herbrand.sql.catalog;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A view or program that was read from disk, and is compiled when one of its entries is first
 * needed. Whatever replaces something that it reads also replaces it, so it can be compiled at any
 * time against what the database held when it was opened.
 *
 * @param made its entries, once it has been compiled
 */
public record DeferredDefinition(
    Group group,
    Text text,
    List<QualifiedName> names,
    Set<QualifiedName> reads,
    AtomicReference<@Nullable List<CatalogEntry>> made)
    implements ViewOrProgram {
  /** The definitions that were read together. */
  public static final class Group {
    private final BiFunction<Text, Catalog, ViewOrProgram> compiler;
    private final Map<QualifiedName, CatalogEntry> tables = new HashMap<>();
    private final Map<QualifiedName, DeferredDefinition> makers = new HashMap<>();
    private final Map<Predicate, ObjectId> owners = new ConcurrentHashMap<>();
    private final Map<ObjectId, CatalogEntry> compiled = new ConcurrentHashMap<>();

    public Group(BiFunction<Text, Catalog, ViewOrProgram> compiler) {
      this.compiler = compiler;
    }

    /** Adds a table that definitions may read. It is kept for good, so it should have no rows. */
    public void add(CatalogEntry table) {
      tables.put(table.name(), table);
    }

    /** Adds a definition that reads only what was added before it. */
    public DeferredDefinition add(Text text, List<QualifiedName> names, Set<QualifiedName> reads) {
      for (QualifiedName read : reads) {
        if (!tables.containsKey(read) && !makers.containsKey(read)) {
          throw new IllegalArgumentException("the " + text.label() + " reads the unknown " + read);
        }
      }
      DeferredDefinition definition =
          new DeferredDefinition(
              this, text, List.copyOf(names), Set.copyOf(reads), new AtomicReference<>());
      names.forEach(name -> makers.put(name, definition));
      return definition;
    }

    /** Only a compiled definition has given out predicates, so only those are looked at. */
    Optional<ObjectId> ownerOf(Predicate predicate) {
      return Optional.ofNullable(owners.get(predicate));
    }

    Optional<CatalogEntry> find(ObjectId id) {
      return Optional.ofNullable(compiled.get(id));
    }

    /** Compiles what it reads first, without recursion, as a chain of views can be long. */
    private synchronized void compile(DeferredDefinition wanted) {
      Deque<DeferredDefinition> pending = new ArrayDeque<>(List.of(wanted));
      while (!pending.isEmpty()) {
        DeferredDefinition next = pending.getFirst();
        List<DeferredDefinition> missing =
            next.reads.stream()
                .filter(makers::containsKey)
                .map(makers::get)
                .filter(maker -> maker.made.get() == null)
                .toList();
        missing.forEach(pending::addFirst);
        if (missing.isEmpty() && pending.removeFirst().made.get() == null) {
          next.made.set(entriesOf(next));
        }
      }
    }

    private List<CatalogEntry> entriesOf(DeferredDefinition definition) {
      List<CatalogEntry> inputs = new ArrayList<>();
      for (QualifiedName read : definition.reads) {
        DeferredDefinition maker = makers.get(read);
        Optional.ofNullable(tables.get(read)).ifPresent(inputs::add);
        if (maker != null) {
          maker.find(read).ifPresent(inputs::add);
        }
      }
      try {
        Catalog catalog = Catalog.of(List.of(), inputs, List.of(), CatalogStorage.inMemory());
        List<CatalogEntry> made = definition.recompiled(catalog).entries();
        for (CatalogEntry entry : made) {
          compiled.put(entry.id(), entry);
          entry.predicates().forEach(predicate -> owners.putIfAbsent(predicate, entry.id()));
        }
        return made;
      } catch (HerbrandException e) {
        // A statement that was stopped says nothing about the definition.
        Polling.check();
        return new InvalidDefinition(definition, e).entries();
      }
    }
  }

  Optional<CatalogEntry> find(QualifiedName name) {
    return entries().stream().filter(entry -> entry.name().equals(name)).findFirst();
  }

  @Override
  public List<CatalogEntry> entries() {
    if (made.get() == null) {
      group.compile(this);
    }
    return Objects.requireNonNull(made.get());
  }

  @Override
  public ViewOrProgram recompiled(Catalog catalog) {
    return group.compiler.apply(text, catalog);
  }
}
