package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.table.ScanRequest;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableOperation;
import io.herbrand.sql.table.TableScan;
import io.herbrand.sql.table.TableSource;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * A table or view of another database, with the columns that it had when it was attached.
 *
 * @param definition has our names for it and its columns
 */
public record AttachedTable(
    TableDefinition definition,
    Attachment attachment,
    SourceTable remote,
    List<SourceColumn> fields)
    implements TableSource {
  /** Every column can be NULL, as the source may drop a constraint without our knowing. */
  public static AttachedTable of(
      String name, Attachment attachment, SourceTable remote, List<SourceColumn> fields) {
    List<String> names = fields.stream().map(SourceColumn::name).toList();
    List<Column> columns = new ArrayList<>();
    List<Integer> foreignOrders = new ArrayList<>();
    for (SourceColumn field : fields) {
      if (field.hasForeignOrder()) {
        foreignOrders.add(columns.size());
      }
      columns.add(new Column(localName(field.name(), names), field.type(), true));
    }
    QualifiedName qualified = new QualifiedName(attachment.name(), name);
    TableDefinition definition =
        TableDefinition.of(qualified, columns).withForeignOrders(foreignOrders);
    return new AttachedTable(definition, attachment, remote, List.copyOf(fields));
  }

  /** Capitals alone are how many databases keep an unquoted name, which we keep in lower case. */
  public static String localName(String name, Collection<String> siblings) {
    boolean folds =
        name.equals(name.toUpperCase(Locale.ROOT))
            && siblings.stream().filter(name::equalsIgnoreCase).count() == 1;
    return folds ? name.toLowerCase(Locale.ROOT) : name;
  }

  /** A failure of the source, with advice if it may come from a change to the table there. */
  public HerbrandException explained(HerbrandException failure) {
    ErrorCode code = failure.code();
    return code == ErrorCode.UNKNOWN_TABLE
            || code == ErrorCode.UNKNOWN_COLUMN
            || code == ErrorCode.TYPE_MISMATCH
        ? failure.withHint("if " + name() + " was changed since ATTACH, run ATTACH OR REPLACE")
        : failure;
  }

  @Override
  public void checkAllows(TableOperation operation) {
    if (operation == TableOperation.ASSIGN_DEFAULT) {
      // Only the source knows its defaults, and it gives them to the columns that are left out.
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "DEFAULT in an INSERT into an attached table is not supported")
          .withHint("name the columns that get a value; the others get the source's defaults");
    } else if (operation != TableOperation.INSERT) {
      throw refusal();
    }
  }

  @Override
  public TableWriter writer(List<Integer> columns, TableAccess access) {
    return new AttachedWriter(this, columns, access);
  }

  /** In a transaction, later writes may rest on what this one has read. */
  @Override
  public boolean needsWriteLock(boolean inTransaction) {
    return inTransaction;
  }

  /** The error for any change but an INSERT. */
  @Override
  public HerbrandException refusal() {
    return new HerbrandException(
            ErrorCode.NOT_SUPPORTED, name() + " is an attached table, which only INSERT can change")
        .withHint("do this in its own database, or take a copy with CREATE TABLE ... AS SELECT");
  }

  @Override
  public boolean ignoresCase() {
    return true;
  }

  @Override
  public boolean isBaseTable() {
    return !remote.isView();
  }

  @Override
  public boolean isForeign() {
    return true;
  }

  @Override
  public String kind() {
    return "an attached table";
  }

  @Override
  public OptionalLong version() {
    return OptionalLong.empty();
  }

  @Override
  public TableScan scan(ScanRequest request, TableAccess access) {
    return new AttachedScan(this, request, access);
  }
}
