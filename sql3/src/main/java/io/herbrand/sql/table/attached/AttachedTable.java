package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A table or view of another database, with the columns that it had when it was attached.
 *
 * @param declared our names for it and its columns, as a table that never gets a row
 */
public record AttachedTable(
    StoredTable declared, Attachment attachment, SourceTable remote, List<SourceColumn> fields)
    implements CatalogEntry {
  /** Every column can be NULL, as the source may drop a constraint without our knowing. */
  public static AttachedTable of(
      String name, Attachment attachment, SourceTable remote, List<SourceColumn> fields) {
    List<String> names = fields.stream().map(SourceColumn::name).toList();
    List<Column> columns = new ArrayList<>();
    for (SourceColumn field : fields) {
      columns.add(new Column(localName(field.name(), names), field.type(), true));
    }
    QualifiedName qualified = new QualifiedName(attachment.schema(), name);
    StoredTable declared = StoredTable.of(qualified, Table.empty(columns), Map.of(), List.of());
    return new AttachedTable(declared, attachment, remote, List.copyOf(fields));
  }

  /** Capitals alone are how many databases keep an unquoted name, which we keep in lower case. */
  public static String localName(String name, Collection<String> siblings) {
    boolean folds =
        name.equals(name.toUpperCase(Locale.ROOT))
            && siblings.stream().filter(name::equalsIgnoreCase).count() == 1;
    return folds ? name.toLowerCase(Locale.ROOT) : name;
  }

  /** The one attached table whose name differs from this one in case alone. */
  public static Optional<CatalogEntry> findInAnyCase(
      QualifiedName name, Collection<CatalogEntry> tables) {
    List<CatalogEntry> alike =
        tables.stream()
            .filter(table -> table instanceof AttachedTable)
            .filter(table -> table.name().schema().equals(name.schema()))
            .filter(table -> table.name().name().equalsIgnoreCase(name.name()))
            .toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** The name of the one column that is spelled so in any case. */
  public Optional<String> columnInAnyCase(String name) {
    List<String> alike =
        columns().stream().map(Column::name).filter(name::equalsIgnoreCase).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** Whether a column is read as text, but is ordered otherwise at the source. */
  public boolean hasForeignOrder() {
    return fields.stream().anyMatch(SourceColumn::hasForeignOrder);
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

  /** The error for any change but an INSERT. */
  public HerbrandException refusal() {
    return new HerbrandException(
            ErrorCode.NOT_SUPPORTED, name() + " is an attached table, which only INSERT can change")
        .withHint("do this in its own database, or take a copy with CREATE TABLE ... AS SELECT");
  }

  @Override
  public QualifiedName name() {
    return declared.name();
  }

  @Override
  public String kind() {
    return "an attached table";
  }

  @Override
  public TypedPredicate forSql() {
    return declared.forSql();
  }
}
