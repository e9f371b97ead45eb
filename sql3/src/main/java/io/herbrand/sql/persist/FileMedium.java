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
    DatabaseFiles.backup(imageOf(catalog), target, cancellation);
  }

  @Override
  public Catalog commit(Catalog next) {
    Image wanted = imageAfter(next);
    Image given = files.commit(wanted);
    if (given != wanted) {
      return adopt(next, given);
    }
    image = given;
    committed = next;
    return next;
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

  /** Most commits change only rows, and then most of the last image stays. */
  private Image imageAfter(Catalog next) {
    if (next.definitionVersion() != committed.definitionVersion()) {
      return imageOf(next);
    }
    Map<String, Table> tables = new HashMap<>(image.tables());
    for (StoredTable table : tablesOf(next)) {
      StoredTable before = committed.table(table.name());
      if (table != before) {
        // An index changes no name or type that a statement relies on, and so no version.
        if (!table.indexes().equals(before.indexes()) || !table.keys().equals(before.keys())) {
          return imageOf(next);
        }
        tables.put(CatalogWriter.keyOf(table.name()), table.table());
      }
    }
    return new Image(image.dictionary(), tables, image.definitions());
  }

  private static Image imageOf(Catalog catalog) {
    Map<String, Table> tables = new HashMap<>();
    for (StoredTable table : tablesOf(catalog)) {
      tables.put(CatalogWriter.keyOf(table.name()), table.table());
    }
    return new Image(catalog.backing().dictionary(), tables, CatalogWriter.write(catalog));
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
