package io.herbrand.sql.persist;

import io.herbrand.sql.catalog.Backing;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Entry;
import io.herbrand.sql.catalog.Medium;
import io.herbrand.sql.catalog.Store;
import io.herbrand.sql.catalog.StoredTable;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.file.DatabaseFiles;
import io.herbrand.storage.file.Image;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The medium of a database in a directory. It translates between catalogs and storage's images. */
@SuppressWarnings("ReferenceEquality") // Storage gives back the same objects where nothing moved.
public final class FileMedium implements Medium {
  private final DatabaseFiles files;

  /** What storage gave last, and the catalog that stands for it. */
  private Image image;

  private Catalog committed;

  private FileMedium(DatabaseFiles files, Catalog committed) {
    this.files = files;
    this.image = files.current();
    this.committed = committed;
  }

  /** The database in a directory, which is made if it is absent or empty. */
  public static Store open(Path path) {
    DatabaseFiles files = DatabaseFiles.open(path);
    try {
      Image image = files.current();
      Backing backing = new Backing(image.dictionary(), files.shelf());
      Catalog catalog = CatalogReader.read(image.definitions(), image.tables(), backing);
      return new Store(catalog, new FileMedium(files, catalog));
    } catch (RuntimeException e) {
      files.close();
      throw new HerbrandException(
          ErrorCode.DAMAGED, "the definitions in " + path + " cannot be read: " + e.getMessage());
    }
  }

  /** Writes a catalog of any database as a new one. */
  public static void backup(Catalog catalog, Path target, Cancellation cancellation) {
    DatabaseFiles.backup(imageOf(catalog, CatalogWriter.write(catalog)), target, cancellation);
  }

  @Override
  public Catalog commit(Catalog next) {
    String definitions = hasSameDefinitions(next) ? image.definitions() : CatalogWriter.write(next);
    return adopt(next, files.commit(imageOf(next, definitions)));
  }

  @Override
  public Catalog checkpoint(Catalog current) {
    return adopt(current, files.checkpoint());
  }

  @Override
  public Catalog settle(Catalog current) {
    Image settled = files.rollback();
    return settled == image ? current : adopt(current, settled);
  }

  @Override
  public void close() {
    files.close();
  }

  /** An index changes no name or type that a statement was checked against, and so no version. */
  private boolean hasSameDefinitions(Catalog next) {
    if (next.definitionVersion() != committed.definitionVersion()) {
      return false;
    }
    for (StoredTable table : tablesOf(next)) {
      StoredTable before = committed.table(table.name());
      if (!table.indexes().equals(before.indexes()) || !table.keys().equals(before.keys())) {
        return false;
      }
    }
    return true;
  }

  private static Image imageOf(Catalog catalog, String definitions) {
    Map<String, Table> tables = new HashMap<>();
    for (StoredTable table : tablesOf(catalog)) {
      tables.put(CatalogWriter.keyOf(table.name()), table.table());
    }
    return new Image(catalog.backing().dictionary(), tables, definitions);
  }

  /** Moves a catalog onto an image that has the same rows. */
  private Catalog adopt(Catalog catalog, Image given) {
    image = given;
    List<StoredTable> moved = new ArrayList<>();
    for (StoredTable table : tablesOf(catalog)) {
      Table rows = Objects.requireNonNull(image.tables().get(CatalogWriter.keyOf(table.name())));
      if (rows != table.table()) {
        moved.add(table.relocatedTo(rows));
      }
    }
    Backing backing = catalog.backing();
    boolean sameWords = image.dictionary() == backing.dictionary();
    committed =
        catalog.relocated(
            moved, sameWords ? backing : new Backing(image.dictionary(), files.shelf()));
    return committed;
  }

  private static List<StoredTable> tablesOf(Catalog catalog) {
    List<StoredTable> tables = new ArrayList<>();
    for (Entry entry : catalog.tables()) {
      if (entry instanceof StoredTable table) {
        tables.add(table);
      }
    }
    return tables;
  }
}
