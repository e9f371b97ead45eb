package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.JdbcType;
import io.herbrand.sql.FunctionInfo;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlLanguage;
import io.herbrand.sql.TableInfo;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.MetaImpl;
import org.jspecify.annotations.Nullable;

/**
 * Answers JDBC's metadata calls from the catalog, and so evaluates nothing. Those that are not
 * overridden give Avatica's empty results with the standard columns.
 */
abstract class CatalogMeta extends MetaImpl {
  private static final String TABLE = "TABLE";
  private static final String VIEW = "VIEW";
  private static final String SYSTEM_TABLE = "SYSTEM TABLE";
  private static final int RADIX = 10;
  private static final int MAX_BYTES_PER_CHARACTER = 4;

  private final Session catalog;

  CatalogMeta(AvaticaConnection connection, Session catalog) {
    super(connection);
    this.catalog = catalog;
  }

  @Override
  public MetaResultSet getSchemas(
      ConnectionHandle handle, @Nullable String catalogName, Pat schemaPattern) {
    MetadataListing listing = new MetadataListing().text("TABLE_SCHEM", "TABLE_CATALOG");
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
    MetadataListing listing = new MetadataListing().text("TABLE_TYPE");
    for (String type : List.of(SYSTEM_TABLE, TABLE, VIEW)) {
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
    MetadataListing listing =
        MetadataListing.ofTables()
            .text("TABLE_TYPE", "REMARKS", "TYPE_CAT", "TYPE_SCHEM", "TYPE_NAME")
            .text("SELF_REFERENCING_COL_NAME", "REF_GENERATION");
    List<TableInfo> tables = tables(catalogName, schemaPattern, tablePattern);
    tables.sort(Comparator.comparing(CatalogMeta::typeOf));
    for (TableInfo table : tables) {
      if (types == null || types.contains(typeOf(table))) {
        listing.row(table).set("TABLE_TYPE", typeOf(table));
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
    MetadataListing listing =
        MetadataListing.ofTables()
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
          describe(column, listing.row(table).set("ORDINAL_POSITION", i + 1));
          String initial = table.defaults().get(i);
          if (initial != null) {
            listing.set("COLUMN_DEF", initial);
          }
        }
      }
    }
    return resultOf(listing);
  }

  private static void describe(ResultColumn column, MetadataListing row) {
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
    if (type.isText()) {
      long bytes = (long) MAX_BYTES_PER_CHARACTER * type.precision();
      row.set("CHAR_OCTET_LENGTH", (int) Math.min(bytes, Integer.MAX_VALUE));
    }
  }

  @Override
  public MetaResultSet getPrimaryKeys(
      ConnectionHandle handle,
      @Nullable String catalogName,
      @Nullable String schema,
      @Nullable String name) {
    return resultOf(KeyListings.primaryKeys(named(catalogName, schema, name)));
  }

  @Override
  public MetaResultSet getIndexInfo(
      ConnectionHandle handle,
      @Nullable String catalogName,
      @Nullable String schema,
      @Nullable String name,
      boolean unique,
      boolean approximate) {
    return resultOf(KeyListings.indexes(named(catalogName, schema, name), unique));
  }

  @Override
  public MetaResultSet getBestRowIdentifier(
      ConnectionHandle handle,
      @Nullable String catalogName,
      @Nullable String schema,
      @Nullable String name,
      int scope,
      boolean nullable) {
    return resultOf(KeyListings.rowIdentifiers(named(catalogName, schema, name), nullable));
  }

  @Override
  public MetaResultSet getImportedKeys(
      ConnectionHandle handle,
      @Nullable String catalogName,
      @Nullable String schema,
      @Nullable String name) {
    return resultOf(KeyListings.foreignKeys());
  }

  @Override
  public MetaResultSet getExportedKeys(
      ConnectionHandle handle,
      @Nullable String catalogName,
      @Nullable String schema,
      @Nullable String name) {
    return resultOf(KeyListings.foreignKeys());
  }

  @Override
  public MetaResultSet getCrossReference(
      ConnectionHandle handle,
      @Nullable String catalogName,
      @Nullable String schema,
      @Nullable String name,
      @Nullable String foreignCatalog,
      @Nullable String foreignSchema,
      @Nullable String foreignName) {
    return resultOf(KeyListings.foreignKeys());
  }

  @Override
  public MetaResultSet getTablePrivileges(
      ConnectionHandle handle, @Nullable String catalogName, Pat schemaPattern, Pat tablePattern) {
    return resultOf(
        PrivilegeListings.ofTables(
            tables(catalogName, schemaPattern, tablePattern), catalog.role()));
  }

  @Override
  public MetaResultSet getColumnPrivileges(
      ConnectionHandle handle,
      @Nullable String catalogName,
      @Nullable String schema,
      @Nullable String name,
      Pat columnPattern) {
    return resultOf(
        PrivilegeListings.ofColumns(
            named(catalogName, schema, name), new NamePattern(columnPattern.s), catalog.role()));
  }

  @Override
  public MetaResultSet getFunctions(
      ConnectionHandle handle, @Nullable String catalogName, Pat schemaPattern, Pat namePattern) {
    return resultOf(BuiltInListings.functions(functions(catalogName, schemaPattern, namePattern)));
  }

  @Override
  public MetaResultSet getFunctionColumns(
      ConnectionHandle handle,
      @Nullable String catalogName,
      Pat schemaPattern,
      Pat namePattern,
      Pat columnPattern) {
    return resultOf(
        BuiltInListings.parameters(
            functions(catalogName, schemaPattern, namePattern), new NamePattern(columnPattern.s)));
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    return resultOf(BuiltInListings.types());
  }

  /** Functions belong to no schema. */
  private static List<FunctionInfo> functions(
      @Nullable String catalogName, Pat schemaPattern, Pat namePattern) {
    if (!isOurs(catalogName) || !new NamePattern(schemaPattern.s).matches("")) {
      return List.of();
    }
    NamePattern names = new NamePattern(namePattern.s);
    return SqlLanguage.functions().stream().filter(each -> names.matches(each.name())).toList();
  }

  /** For the calls that take names and not patterns. Null stands for any name. */
  private List<TableInfo> named(
      @Nullable String catalogName, @Nullable String schema, @Nullable String name) {
    return tables(catalogName, Pat.of(null), Pat.of(null)).stream()
        .filter(table -> schema == null || table.schema().equals(schema))
        .filter(table -> name == null || table.name().equals(name))
        .toList();
  }

  private List<TableInfo> tables(
      @Nullable String catalogName, Pat schemaPattern, Pat tablePattern) {
    NamePattern schemas = new NamePattern(schemaPattern.s);
    NamePattern names = new NamePattern(tablePattern.s);
    List<TableInfo> matching = new ArrayList<>(catalog.tables());
    matching.addAll(catalog.systemTables());
    matching.removeIf(
        table ->
            !isOurs(catalogName)
                || !schemas.matches(table.schema())
                || !names.matches(table.name()));
    matching.sort(Comparator.comparing(TableInfo::schema));
    return matching;
  }

  /** Tables belong to no catalog. */
  private static boolean isOurs(@Nullable String catalogName) {
    return catalogName == null || catalogName.isEmpty();
  }

  private static String typeOf(TableInfo table) {
    if (table.schema().equals(TableInfo.SYSTEM_SCHEMA)) {
      return SYSTEM_TABLE;
    }
    return table.kind() == TableInfo.Kind.TABLE ? TABLE : VIEW;
  }

  /** In our own types, which are all that a server can describe to its clients. */
  @Override
  protected <E> MetaResultSet createEmptyResultSet(Class<E> rowClass) {
    MetadataListing listing = new MetadataListing();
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

  private MetaResultSet resultOf(MetadataListing listing) {
    return createResultSet(
        Map.of(),
        Signatures.columns(listing.columns()),
        CursorFactory.LIST,
        Signatures.frame(listing.rows().iterator()));
  }
}
