package io.herbrand.sql.catalog;

import io.herbrand.engine.lower.View;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A database at one moment. It never changes: a write makes another. */
public final class Catalog {
  /** The one schema. */
  public static final String SCHEMA = "public";

  static final Catalog EMPTY = new Catalog(Map.of(), Map.of(), 0);

  private final Map<String, Entry> entries;

  /** In an order in which a program comes after those that it reads. */
  private final Map<String, StoredProgram> programs;

  private final long definitionVersion;

  private Catalog(
      Map<String, Entry> entries, Map<String, StoredProgram> programs, long definitionVersion) {
    this.entries = entries;
    this.programs = programs;
    this.definitionVersion = definitionVersion;
  }

  /** A number that changes with any name or type, but not with the rows of tables. */
  public long definitionVersion() {
    return definitionVersion;
  }

  /** Ordered by name. */
  public Collection<Entry> entries() {
    return Collections.unmodifiableCollection(entries.values());
  }

  public Optional<Entry> find(String name) {
    return Optional.ofNullable(entries.get(name));
  }

  public Entry entry(String name) {
    return find(name).orElseThrow(() -> unknown(name));
  }

  /** The entry of that name, which must be a table. */
  public Entry.Stored table(String name) {
    Entry entry = entry(name);
    if (entry instanceof Entry.Derived derived) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              name + " is no table: the program " + derived.program() + " derives it")
          .withHint("change the program, or the tables that it reads");
    }
    return (Entry.Stored) entry;
  }

  public boolean hasProgram(String name) {
    return programs.containsKey(name);
  }

  public StoredProgram program(String name) {
    StoredProgram program = programs.get(name);
    if (program == null) {
      throw new HerbrandException(ErrorCode.UNKNOWN_TABLE, "there is no program " + name);
    }
    return program;
  }

  public void checkFree(String name) {
    Entry entry = entries.get(name);
    if (entry instanceof Entry.Derived derived) {
      throw new HerbrandException(
          ErrorCode.DUPLICATE_NAME,
          name + " is already a predicate of the program " + derived.program());
    } else if (entry != null) {
      throw new HerbrandException(ErrorCode.DUPLICATE_NAME, name + " is already a table");
    }
  }

  public Catalog withNewTable(Entry.Stored table) {
    checkFree(table.name());
    return new Catalog(with(table), programs, definitionVersion + 1);
  }

  /** With another version of a table that is there. */
  public Catalog withRows(Entry.Stored table) {
    return new Catalog(with(table), programs, definitionVersion);
  }

  public Catalog withoutTable(String name) {
    refuseIfRead("table " + table(name).name(), readersOf(Set.of(name)));
    Map<String, Entry> rest = new TreeMap<>(entries);
    rest.remove(name);
    return new Catalog(rest, programs, definitionVersion + 1);
  }

  /** With a program added or replaced. The programs that read the old one must fit the new one. */
  public Catalog withProgram(String name, String text, Location start) {
    List<StoredProgram> readers = hasProgram(name) ? readersOf(namesOf(program(name))) : List.of();
    Catalog catalog = remove(name);
    for (StoredProgram reader : readers) {
      catalog = catalog.remove(reader.name());
    }
    catalog = catalog.add(StoredProgram.compile(name, text, start, catalog));
    for (StoredProgram reader : readers) {
      try {
        StoredProgram again =
            StoredProgram.compile(reader.name(), reader.text(), reader.start(), catalog);
        for (String read : reader.reads()) {
          catalog.entry(read);
        }
        catalog = catalog.add(again);
      } catch (HerbrandException e) {
        throw new HerbrandException(
                ErrorCode.HAS_DEPENDENTS,
                "the program " + reader.name() + " would no longer work: " + e.problem())
            .withHint("keep what it reads from " + name + ", or drop it first");
      }
    }
    return catalog;
  }

  public Catalog withoutProgram(String name) {
    refuseIfRead("program " + name, readersOf(namesOf(program(name))));
    return remove(name);
  }

  private Map<String, Entry> with(Entry entry) {
    Map<String, Entry> more = new TreeMap<>(entries);
    more.put(entry.name(), entry);
    return more;
  }

  private Catalog add(StoredProgram program) {
    Map<String, Entry> moreEntries = new TreeMap<>(entries);
    for (View view : program.compiled().views()) {
      checkFree(view.name());
      moreEntries.put(view.name(), new Entry.Derived(view, program.name()));
    }
    Map<String, StoredProgram> morePrograms = new LinkedHashMap<>(programs);
    morePrograms.put(program.name(), program);
    return new Catalog(moreEntries, morePrograms, definitionVersion + 1);
  }

  private Catalog remove(String program) {
    Map<String, Entry> otherEntries = new TreeMap<>(entries);
    Map<String, StoredProgram> otherPrograms = new LinkedHashMap<>(programs);
    StoredProgram removed = otherPrograms.remove(program);
    if (removed != null) {
      otherEntries.keySet().removeAll(namesOf(removed));
    }
    return new Catalog(otherEntries, otherPrograms, definitionVersion + 1);
  }

  private static Set<String> namesOf(StoredProgram program) {
    return program.compiled().views().stream().map(View::name).collect(Collectors.toSet());
  }

  /** The programs that read any of these entries, directly or through other programs. */
  private List<StoredProgram> readersOf(Set<String> names) {
    Set<String> affected = new HashSet<>(names);
    List<StoredProgram> readers = new ArrayList<>();
    for (StoredProgram program : programs.values()) {
      if (!Collections.disjoint(program.reads(), affected)) {
        readers.add(program);
        affected.addAll(namesOf(program));
      }
    }
    return readers;
  }

  private static void refuseIfRead(String what, List<StoredProgram> readers) {
    if (!readers.isEmpty()) {
      String names = readers.stream().map(StoredProgram::name).collect(Collectors.joining(", "));
      throw new HerbrandException(
              ErrorCode.HAS_DEPENDENTS, "the " + what + " is used by these programs: " + names)
          .withHint("drop them first, with DROP PROGRAM");
    }
  }

  private HerbrandException unknown(String name) {
    HerbrandException error =
        new HerbrandException(ErrorCode.UNKNOWN_TABLE, "there is no table or predicate " + name);
    if (entries.isEmpty()) {
      return error.withHint("the database is empty; start with CREATE TABLE");
    }
    return error.withHint(Suggestions.among(entries.keySet(), name));
  }
}
