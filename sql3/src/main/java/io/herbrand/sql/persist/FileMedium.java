package io.herbrand.sql.persist;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogStorage;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.stored.StoredDelta;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.transaction.CommitMedium;
import io.herbrand.sql.transaction.DatabaseStore;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.file.CommitRecord;
import io.herbrand.storage.file.DatabaseFiles;
import io.herbrand.storage.file.DatabaseImage;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.table.TableChange;
import io.herbrand.storage.value.Dictionary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Takes the commits of a database in a directory. It translates between catalogs and storage's
 * images.
 */
@SuppressWarnings("ReferenceEquality") // Storage gives back the same objects where nothing moved.
public final class FileMedium implements CommitMedium {
  private final DatabaseFiles files;

  /** What storage gave last. The current catalog stands for it. */
  private DatabaseImage image;

  private FileMedium(DatabaseFiles files) {
    this.files = files;
    this.image = files.current();
  }

  /** The database in a directory, which is made if it is absent or empty. */
  public static DatabaseStore open(Path path) {
    DatabaseFiles files = DatabaseFiles.open(path);
    try {
      DatabaseImage image = files.current();
      CatalogStorage storage = new CatalogStorage(image.dictionary(), files.segmentStore());
      Catalog catalog = CatalogReader.read(image.definitions(), image.tables(), storage);
      return new DatabaseStore(catalog, new FileMedium(files));
    } catch (RuntimeException e) {
      files.close();
      throw new HerbrandException(
          ErrorCode.DAMAGED, "the definitions in " + path + " cannot be read: " + e.getMessage());
    }
  }

  /** Writes a catalog of any database as a new one. */
  public static void backup(Catalog catalog, Path target, RunContext context) {
    DatabaseFiles.backup(imageOf(catalog), target, context);
  }

  @Override
  public Catalog commit(Catalog current, Draft draft) {
    Catalog next = draft.catalog();
    if (next.storage().dictionary() != image.dictionary()) {
      return adopt(next, files.commitReclaimed(imageOf(next)));
    }
    CommitRecord record = recordOf(current, draft);
    DatabaseImage given = files.commit(record);
    if (given != record.after()) {
      return adopt(next, given);
    }
    image = given;
    return next;
  }

  @Override
  public Catalog checkpoint(Catalog current) {
    return adopt(current, files.checkpoint());
  }

  @Override
  public Catalog reclaim(Catalog draft) {
    Dictionary dictionary = draft.storage().dictionary();
    try {
      return StoredRows.relocated(
          draft, files.reclaimDraft(dictionary, StoredRows.of(draft), draft.storage().churn()));
    } catch (HerbrandException | OutOfMemoryError e) {
      // A lasting fault is reported by the next statement that it hinders.
      return StoredRows.withReclaimPostponed(draft);
    }
  }

  @Override
  public Catalog settle(Catalog current) {
    DatabaseImage settled = files.rollback();
    return settled == image ? current : adopt(current, settled);
  }

  @Override
  public void close() {
    files.close();
  }

  private CommitRecord recordOf(Catalog current, Draft draft) {
    Catalog next = draft.catalog();
    Map<String, TableChange> changes = new LinkedHashMap<>();
    for (TableDelta delta : draft.deltas()) {
      if (delta instanceof StoredDelta stored) {
        changes.put(keyOf(stored.after()), stored.change());
      }
    }
    for (StoredTable created : StoredRows.onlyIn(next, current)) {
      changes.put(keyOf(created), TableChange.creating(created.table()));
    }
    List<String> dropped =
        StoredRows.onlyIn(current, next).stream().map(FileMedium::keyOf).toList();
    String definitions =
        next.declaresSameAs(current) ? image.definitions() : CatalogWriter.write(next);
    return new CommitRecord(image, definitions, dropped, changes);
  }

  private static String keyOf(StoredTable table) {
    return CatalogWriter.keyOf(table.name());
  }

  private static DatabaseImage imageOf(Catalog catalog) {
    Map<String, Table> tables = new HashMap<>();
    for (StoredTable table : catalog.tables(StoredTable.class)) {
      tables.put(keyOf(table), table.table());
    }
    return new DatabaseImage(catalog.storage().dictionary(), tables, CatalogWriter.write(catalog));
  }

  /** Moves a catalog onto an image that has the same rows. */
  private Catalog adopt(Catalog catalog, DatabaseImage given) {
    image = given;
    List<StoredTable> moved = new ArrayList<>();
    for (StoredTable table : catalog.tables(StoredTable.class)) {
      Table rows = Objects.requireNonNull(image.tables().get(keyOf(table)));
      if (rows != table.table()) {
        moved.add(table.relocatedTo(rows));
      }
    }
    return catalog.relocated(
        moved, catalog.storage().with(image.dictionary(), DictionaryChurn.NONE));
  }
}
