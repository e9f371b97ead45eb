package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.JdbcType;
import io.herbrand.sql.KeyInfo;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.TableInfo;
import java.sql.DatabaseMetaData;
import java.util.Comparator;
import java.util.List;

/** The metadata listings of keys and indexes, each in the order that JDBC prescribes. */
final class KeyListings {
  private KeyListings() {}

  static MetadataListing primaryKeys(List<TableInfo> tables) {
    MetadataListing listing =
        MetadataListing.ofTables().text("COLUMN_NAME").smallint("KEY_SEQ").text("PK_NAME");
    for (TableInfo table : tables) {
      List<String> columns = table.primaryKey();
      for (String column : columns.stream().sorted().toList()) {
        listing
            .row(table)
            .set("COLUMN_NAME", column)
            .set("KEY_SEQ", columns.indexOf(column) + 1)
            .set("PK_NAME", table.keys().get(0).name());
      }
    }
    return listing;
  }

  /** JDBC has no listing of UNIQUE constraints, so tools look for them here. */
  static MetadataListing indexes(List<TableInfo> tables, boolean onlyUnique) {
    MetadataListing listing =
        MetadataListing.ofTables()
            .bool("NON_UNIQUE")
            .text("INDEX_QUALIFIER", "INDEX_NAME")
            .smallint("TYPE", "ORDINAL_POSITION")
            .text("COLUMN_NAME", "ASC_OR_DESC")
            .bigint("CARDINALITY", "PAGES")
            .text("FILTER_CONDITION");
    for (TableInfo table : tables) {
      List<KeyInfo> keys =
          table.keys().stream()
              .filter(key -> !onlyUnique || key.unique())
              .sorted(
                  Comparator.comparing((KeyInfo key) -> !key.unique()).thenComparing(KeyInfo::name))
              .toList();
      for (KeyInfo key : keys) {
        for (int i = 0; i < key.columns().size(); i++) {
          listing
              .row(table)
              .set("NON_UNIQUE", !key.unique())
              .set("INDEX_NAME", key.name())
              .set("TYPE", DatabaseMetaData.tableIndexOther)
              .set("ORDINAL_POSITION", i + 1)
              .set("COLUMN_NAME", key.columns().get(i));
        }
      }
    }
    return listing;
  }

  /** The columns of the primary key, or else of the first unique key that will do. */
  static MetadataListing rowIdentifiers(List<TableInfo> tables, boolean allowNullable) {
    MetadataListing listing =
        new MetadataListing()
            .smallint("SCOPE")
            .text("COLUMN_NAME")
            .integer("DATA_TYPE")
            .text("TYPE_NAME")
            .integer("COLUMN_SIZE", "BUFFER_LENGTH")
            .smallint("DECIMAL_DIGITS", "PSEUDO_COLUMN");
    for (TableInfo table : tables) {
      List<ResultColumn> best =
          table.keys().stream()
              .filter(KeyInfo::unique)
              .map(key -> columnsOf(key, table))
              .filter(
                  columns -> allowNullable || columns.stream().noneMatch(ResultColumn::nullable))
              .findFirst()
              .orElse(List.of());
      for (ResultColumn column : best) {
        JdbcType type = JdbcType.of(column.type());
        listing
            .row()
            .set("SCOPE", DatabaseMetaData.bestRowSession)
            .set("COLUMN_NAME", column.name())
            .set("DATA_TYPE", type.id())
            .set("TYPE_NAME", type.name())
            .set("COLUMN_SIZE", type.precision())
            .set("DECIMAL_DIGITS", type.scale())
            .set("PSEUDO_COLUMN", DatabaseMetaData.bestRowNotPseudo);
      }
    }
    return listing;
  }

  /** There are none. Avatica's own empty listing misspells DEFERRABILITY. */
  static MetadataListing foreignKeys() {
    return new MetadataListing()
        .text("PKTABLE_CAT", "PKTABLE_SCHEM", "PKTABLE_NAME", "PKCOLUMN_NAME")
        .text("FKTABLE_CAT", "FKTABLE_SCHEM", "FKTABLE_NAME", "FKCOLUMN_NAME")
        .smallint("KEY_SEQ", "UPDATE_RULE", "DELETE_RULE")
        .text("FK_NAME", "PK_NAME")
        .smallint("DEFERRABILITY");
  }

  private static List<ResultColumn> columnsOf(KeyInfo key, TableInfo table) {
    return table.columns().stream().filter(each -> key.columns().contains(each.name())).toList();
  }
}
