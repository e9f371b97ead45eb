package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.JdbcType;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.Session;
import io.herbrand.sql.TableInfo;
import io.herbrand.storage.value.Type;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.MetaImpl;
import org.jspecify.annotations.Nullable;

/**
 * Answers metadata calls from the catalog, and so evaluates nothing. Those that are not overridden
 * give Avatica's empty results with the standard columns.
 */
abstract class CatalogMeta extends MetaImpl {
  private static final String TABLE = "TABLE";
  private static final String VIEW = "VIEW";
  private static final int RADIX = 10;

  private final Session catalog;

  CatalogMeta(AvaticaConnection connection, Session catalog) {
    super(connection);
    this.catalog = catalog;
  }

  @Override
  public MetaResultSet getSchemas(
      ConnectionHandle handle, @Nullable String catalogName, Pat schemaPattern) {
    Listing listing = new Listing().text("TABLE_SCHEM", "TABLE_CATALOG");
    NamePattern names = new NamePattern(schemaPattern.s);
    for (String schema : catalog.schemas()) {
      if (isOurs(catalogName) && names.matches(schema)) {
        listing.row().set("TABLE_SCHEM", schema);
      }
    }
    return resultOf(listing);
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle handle) {
    Listing listing = new Listing().text("TABLE_TYPE");
    for (String type : List.of(TABLE, VIEW)) {
      listing.row().set("TABLE_TYPE", type);
    }
    return resultOf(listing);
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle handle,
      @Nullable String catalogName,
      Pat schemaPattern,
      Pat tablePattern,
      @Nullable List<String> types) {
    Listing listing =
        tableListing()
            .text("TABLE_TYPE", "REMARKS", "TYPE_CAT", "TYPE_SCHEM", "TYPE_NAME")
            .text("SELF_REFERENCING_COL_NAME", "REF_GENERATION");
    List<TableInfo> tables = tables(catalogName, schemaPattern, tablePattern);
    tables.sort(Comparator.comparing(CatalogMeta::typeOf));
    for (TableInfo table : tables) {
      if (types == null || types.contains(typeOf(table))) {
        rowOf(table, listing).set("TABLE_TYPE", typeOf(table));
        if (!table.program().isEmpty()) {
          listing.set("REMARKS", "Derived by program " + table.program());
        }
      }
    }
    return resultOf(listing);
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle handle,
      @Nullable String catalogName,
      Pat schemaPattern,
      Pat tablePattern,
      Pat columnPattern) {
    Listing listing =
        tableListing()
            .text("COLUMN_NAME")
            .integer("DATA_TYPE")
            .text("TYPE_NAME")
            .integer("COLUMN_SIZE", "BUFFER_LENGTH", "DECIMAL_DIGITS", "NUM_PREC_RADIX", "NULLABLE")
            .text("REMARKS", "COLUMN_DEF")
            .integer("SQL_DATA_TYPE", "SQL_DATETIME_SUB", "CHAR_OCTET_LENGTH", "ORDINAL_POSITION")
            .text("IS_NULLABLE", "SCOPE_CATALOG", "SCOPE_SCHEMA", "SCOPE_TABLE")
            .smallint("SOURCE_DATA_TYPE")
            .text("IS_AUTOINCREMENT", "IS_GENERATEDCOLUMN");
    NamePattern names = new NamePattern(columnPattern.s);
    for (TableInfo table : tables(catalogName, schemaPattern, tablePattern)) {
      for (int i = 0; i < table.columns().size(); i++) {
        ResultColumn column = table.columns().get(i);
        if (names.matches(column.name())) {
          describe(column, rowOf(table, listing).set("ORDINAL_POSITION", i + 1));
        }
      }
    }
    return resultOf(listing);
  }

  private static void describe(ResultColumn column, Listing row) {
    JdbcType type = JdbcType.of(column.type());
    row.set("COLUMN_NAME", column.name())
        .set("DATA_TYPE", type.id())
        .set("TYPE_NAME", type.name())
        .set("COLUMN_SIZE", type.precision())
        .set("DECIMAL_DIGITS", type.scale())
        .set("NUM_PREC_RADIX", RADIX)
        .set(
            "NULLABLE",
            column.nullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls)
        .set("IS_NULLABLE", column.nullable() ? "YES" : "NO")
        .set("IS_AUTOINCREMENT", "NO")
        .set("IS_GENERATEDCOLUMN", "NO");
  }

  @Override
  public MetaResultSet getPrimaryKeys(
      ConnectionHandle handle,
      @Nullable String catalogName,
      @Nullable String schema,
      @Nullable String name) {
    Listing listing = tableListing().text("COLUMN_NAME").smallint("KEY_SEQ").text("PK_NAME");
    for (TableInfo table : tables(catalogName, Pat.of(null), Pat.of(null))) {
      if ((schema == null || table.schema().equals(schema))
          && (name == null || table.name().equals(name))) {
        for (String column : table.primaryKey().stream().sorted().toList()) {
          rowOf(table, listing)
              .set("COLUMN_NAME", column)
              .set("KEY_SEQ", table.primaryKey().indexOf(column) + 1)
              .set("PK_NAME", table.name() + "_pkey");
        }
      }
    }
    return resultOf(listing);
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    Listing listing =
        new Listing()
            .text("TYPE_NAME")
            .integer("DATA_TYPE", "PRECISION")
            .text("LITERAL_PREFIX", "LITERAL_SUFFIX", "CREATE_PARAMS")
            .smallint("NULLABLE")
            .bool("CASE_SENSITIVE")
            .smallint("SEARCHABLE")
            .bool("UNSIGNED_ATTRIBUTE", "FIXED_PREC_SCALE", "AUTO_INCREMENT")
            .text("LOCAL_TYPE_NAME")
            .smallint("MINIMUM_SCALE", "MAXIMUM_SCALE")
            .integer("SQL_DATA_TYPE", "SQL_DATETIME_SUB", "NUM_PREC_RADIX");
    List<JdbcType> types =
        Arrays.stream(Type.Kind.values())
            .filter(kind -> kind != Type.Kind.ARRAY && kind != Type.Kind.ROW)
            .map(kind -> JdbcType.of(Type.of(kind)))
            .distinct()
            .sorted(Comparator.comparingInt(JdbcType::id))
            .toList();
    for (JdbcType type : types) {
      listing
          .row()
          .set("TYPE_NAME", type.name())
          .set("DATA_TYPE", type.id())
          .set("PRECISION", type.precision())
          .set("NULLABLE", DatabaseMetaData.typeNullable)
          .set("CASE_SENSITIVE", type.isText())
          .set(
              "SEARCHABLE",
              type.isText() ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic)
          .set("UNSIGNED_ATTRIBUTE", false)
          .set("FIXED_PREC_SCALE", false)
          .set("AUTO_INCREMENT", false)
          .set("NUM_PREC_RADIX", RADIX);
      if (!type.isNumber() && type.id() != Types.BOOLEAN) {
        listing
            .set("LITERAL_PREFIX", type.isText() ? "'" : type.name() + " '")
            .set("LITERAL_SUFFIX", "'");
      }
    }
    return resultOf(listing);
  }

  private List<TableInfo> tables(
      @Nullable String catalogName, Pat schemaPattern, Pat tablePattern) {
    NamePattern schemas = new NamePattern(schemaPattern.s);
    NamePattern names = new NamePattern(tablePattern.s);
    List<TableInfo> matching = new ArrayList<>();
    for (TableInfo table : catalog.tables()) {
      if (isOurs(catalogName) && schemas.matches(table.schema()) && names.matches(table.name())) {
        matching.add(table);
      }
    }
    return matching;
  }

  /** Tables belong to no catalog. */
  private static boolean isOurs(@Nullable String catalogName) {
    return catalogName == null || catalogName.isEmpty();
  }

  private static String typeOf(TableInfo table) {
    return table.kind() == TableInfo.Kind.TABLE ? TABLE : VIEW;
  }

  private static Listing tableListing() {
    return new Listing().text("TABLE_CAT", "TABLE_SCHEM", "TABLE_NAME");
  }

  private static Listing rowOf(TableInfo table, Listing listing) {
    return listing.row().set("TABLE_SCHEM", table.schema()).set("TABLE_NAME", table.name());
  }

  /** In our own types, which are all that a server can describe to its clients. */
  @Override
  protected <E> MetaResultSet createEmptyResultSet(Class<E> rowClass) {
    Listing listing = new Listing();
    for (ColumnMetaData column : fieldMetaData(rowClass).columns) {
      switch (column.type.id) {
        case Types.INTEGER, Types.BIGINT -> listing.integer(column.label);
        case Types.SMALLINT -> listing.smallint(column.label);
        case Types.BOOLEAN -> listing.bool(column.label);
        default -> listing.text(column.label);
      }
    }
    return resultOf(listing);
  }

  private MetaResultSet resultOf(Listing listing) {
    return createResultSet(
        Map.of(),
        Signatures.columns(listing.columns()),
        CursorFactory.LIST,
        Signatures.frame(listing.rows().iterator()));
  }
}
