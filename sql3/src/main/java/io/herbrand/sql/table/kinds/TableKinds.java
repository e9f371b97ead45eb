package io.herbrand.sql.table.kinds;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.CatalogStorage;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.table.ForeignSchema;
import io.herbrand.sql.table.SearchedProgram;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.attached.Attachment;
import io.herbrand.sql.table.models.AnswerSets;
import io.herbrand.sql.table.shared.SharedTable;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.table.system.InformationSchema;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Creates tables of each kind, so that no statement has to name the class of one. */
public final class TableKinds {
  /** The schema of the tables that describe the database. */
  public static final String SYSTEM_SCHEMA = InformationSchema.NAME;

  private TableKinds() {}

  /** A catalog in memory that holds only what is built in. */
  public static Catalog emptyCatalog() {
    return catalogOf(List.of(), CatalogStorage.inMemory());
  }

  /** A catalog of these tables, and of what is built in. */
  public static Catalog catalogOf(List<CatalogEntry> tables, CatalogStorage storage) {
    return Catalog.of(List.of(InformationSchema.SCHEMA), tables, List.of(), storage);
  }

  /** A new, empty stored table for this catalog. */
  public static TableSource stored(TableDefinition definition, Catalog catalog) {
    return StoredTable.empty(definition, catalog.storage().segments());
  }

  /**
   * A new shared table, whose file it makes or checks. See {@link SharedTable#createFile} for the
   * sizes.
   *
   * @param place where the statement names the file, for errors
   */
  public static TableSource shared(
      TableDefinition definition,
      Path file,
      Location place,
      @Nullable Long rows,
      @Nullable Long rowBytes,
      TableAccess access) {
    SharedTable table = SharedTable.of(definition, file);
    try {
      table.createFile(rows, rowBytes, access);
    } catch (HerbrandException e) {
      throw e.at(place);
    }
    return table;
  }

  /** The schema for ATTACH. It does not connect yet. A part that was not given is empty. */
  public static ForeignSchema attachment(
      String name, String url, String user, String passwordVariable, String password) {
    return new Attachment(name, new Attachment.Login(url, user, passwordVariable), password);
  }

  /** A stored table with these rows, and with no default and no key. */
  public static TableSource stored(QualifiedName name, Table rows) {
    return StoredTable.of(TableDefinition.of(name, rows.columns()), rows);
  }

  /**
   * The tables of a program's answer sets, for one run of a query.
   *
   * @param grounding grounds the program, when the first of them is read
   * @param enumerated the predicates whose rows are wanted model by model
   */
  public static SearchedProgram answerSets(
      StoredProgram program,
      Supplier<Reasoning> grounding,
      Set<Predicate> enumerated,
      RunContext context) {
    return new AnswerSets(program, grounding, enumerated, context);
  }
}
