package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.JdbcType;
import io.herbrand.sql.FunctionInfo;
import io.herbrand.sql.Result;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlLanguage;
import io.herbrand.sql.TableInfo;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.MetaImpl;

/**
 * Answers one metadata call from the catalog, and so evaluates nothing. The first three arguments
 * of a call about tables or functions are a catalog, a schema and a name.
 */
public final class CatalogListings {
  private static final String TABLE = "TABLE";
  private static final String VIEW = "VIEW";
  private static final String SYSTEM_TABLE = "SYSTEM TABLE";
  private static final int RADIX = 10;
  private static final int MAX_BYTES_PER_CHARACTER = 4;

  private final Session session;
  private final MetadataCall call;

  private CatalogListings(Session session, MetadataCall call) {
    this.session = session;
    this.call = call;
  }

  public static Result.Rows answer(MetadataCall call, Session session) {
    return new CatalogListings(session, call).listing().result();
  }

  private MetadataListing listing() {
    return switch (call.name()) {
      case "getSchemas" -> schemas();
      case "getTableTypes" -> tableTypes();
      case "getTables" -> tables();
      case "getColumns" -> columns();
      case "getPrimaryKeys" -> KeyListings.primaryKeys(namedTables());
      case "getIndexInfo" -> KeyListings.indexes(namedTables(), call.truth(3));
      case "getBestRowIdentifier" -> KeyListings.rowIdentifiers(namedTables(), call.truth(4));
      case "getImportedKeys", "getExportedKeys", "getCrossReference" -> KeyListings.foreignKeys();
      case "getTablePrivileges" -> PrivilegeListings.ofTables(matchingTables(), session.role());
      case "getColumnPrivileges" ->
          PrivilegeListings.ofColumns(namedTables(), call.pattern(3), session.role());
      case "getFunctions" -> BuiltInListings.functions(matchingFunctions());
      case "getFunctionColumns" -> BuiltInListings.parameters(matchingFunctions(), call.pattern(3));
      case "getTypeInfo" -> BuiltInListings.types();
      case "getCatalogs" -> empty(MetaImpl.MetaCatalog.class);
      case "getPseudoColumns" -> empty(MetaImpl.MetaPseudoColumn.class);
      case "getVersionColumns" -> empty(MetaImpl.MetaVersionColumn.class);
      case "getProcedures" -> empty(MetaImpl.MetaProcedure.class);
      case "getProcedureColumns" -> empty(MetaImpl.MetaProcedureColumn.class);
      case "getUDTs" -> empty(MetaImpl.MetaUdt.class);
      case "getSuperTypes" -> empty(MetaImpl.MetaSuperType.class);
      case "getSuperTables" -> empty(MetaImpl.MetaSuperTable.class);
      case "getAttributes" -> empty(MetaImpl.MetaAttribute.class);
      case "getClientInfoProperties" -> empty(MetaImpl.MetaClientInfoProperty.class);
      default -> throw MetadataCall.malformed("an unknown listing");
    };
  }

  private MetadataListing schemas() {
    MetadataListing listing = new MetadataListing().text("TABLE_SCHEM", "TABLE_CATALOG");
    NamePattern names = call.pattern(1);
    for (String schema : session.schemas()) {
      if (asksForNoCatalog() && names.matches(schema)) {
        listing.row().set("TABLE_SCHEM", schema);
      }
    }
    return listing;
  }

  private static MetadataListing tableTypes() {
    MetadataListing listing = new MetadataListing().text("TABLE_TYPE");
    for (String type : List.of(SYSTEM_TABLE, TABLE, VIEW)) {
      listing.row().set("TABLE_TYPE", type);
    }
    return listing;
  }

  private MetadataListing tables() {
    MetadataListing listing =
        MetadataListing.ofTables()
            .text("TABLE_TYPE", "REMARKS", "TYPE_CAT", "TYPE_SCHEM", "TYPE_NAME")
            .text("SELF_REFERENCING_COL_NAME", "REF_GENERATION");
    List<TableInfo> tables = matchingTables();
    tables.sort(Comparator.comparing(CatalogListings::typeOf));
    for (TableInfo table : tables) {
      if (call.includes(3, typeOf(table))) {
        listing.row(table).set("TABLE_TYPE", typeOf(table));
        if (!table.program().isEmpty()) {
          listing.set("REMARKS", "Derived by program " + table.program());
        }
      }
    }
    return listing;
  }

  private MetadataListing columns() {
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
    NamePattern names = call.pattern(3);
    for (TableInfo table : matchingTables()) {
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
    return listing;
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

  /** Functions belong to no schema. */
  private List<FunctionInfo> matchingFunctions() {
    if (!asksForNoCatalog() || !call.pattern(1).matches("")) {
      return List.of();
    }
    NamePattern names = call.pattern(2);
    return SqlLanguage.functions().stream().filter(each -> names.matches(each.name())).toList();
  }

  /** For the calls that take names and not patterns. Null stands for any name. */
  private List<TableInfo> namedTables() {
    String schema = call.text(1);
    String name = call.text(2);
    return tablesWhere(
        table ->
            (schema == null || table.schema().equals(schema))
                && (name == null || table.name().equals(name)));
  }

  private List<TableInfo> matchingTables() {
    NamePattern schemas = call.pattern(1);
    NamePattern names = call.pattern(2);
    return tablesWhere(table -> schemas.matches(table.schema()) && names.matches(table.name()));
  }

  private List<TableInfo> tablesWhere(Predicate<TableInfo> wanted) {
    List<TableInfo> tables = new ArrayList<>(session.tables());
    tables.addAll(session.systemTables());
    tables.removeIf(table -> !asksForNoCatalog() || !wanted.test(table));
    tables.sort(Comparator.comparing(TableInfo::schema));
    return tables;
  }

  /** Nothing belongs to a catalog, so a call that names one finds nothing. */
  private boolean asksForNoCatalog() {
    String catalog = call.text(0);
    return catalog == null || catalog.isEmpty();
  }

  private static String typeOf(TableInfo table) {
    if (table.schema().equals(TableInfo.SYSTEM_SCHEMA)) {
      return SYSTEM_TABLE;
    }
    return table.kind() == TableInfo.Kind.TABLE ? TABLE : VIEW;
  }

  /** The standard columns, in our own types, which are all that a server can describe. */
  private static MetadataListing empty(Class<?> rowClass) {
    MetadataListing listing = new MetadataListing();
    for (ColumnMetaData column : Backend.columnsOf(rowClass)) {
      switch (column.type.id) {
        case Types.INTEGER, Types.BIGINT -> listing.integer(column.label);
        case Types.SMALLINT -> listing.smallint(column.label);
        case Types.BOOLEAN -> listing.bool(column.label);
        default -> listing.text(column.label);
      }
    }
    return listing;
  }
}
