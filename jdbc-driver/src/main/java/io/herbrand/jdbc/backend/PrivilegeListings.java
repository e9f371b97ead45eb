package io.herbrand.jdbc.backend;

import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.Role;
import io.herbrand.sql.TableInfo;
import java.util.List;

/**
 * The metadata listings of what the connection's role may do with tables. Nothing is granted in any
 * other way.
 */
final class PrivilegeListings {
  private PrivilegeListings() {}

  static MetadataListing ofTables(List<TableInfo> tables, Role role) {
    MetadataListing listing = withGrants(MetadataListing.ofTables());
    for (TableInfo table : tables) {
      on(table, role).forEach(privilege -> grant(privilege, role, listing.row(table)));
    }
    return listing;
  }

  static MetadataListing ofColumns(List<TableInfo> tables, NamePattern names, Role role) {
    MetadataListing listing = withGrants(MetadataListing.ofTables().text("COLUMN_NAME"));
    for (TableInfo table : tables) {
      List<String> columns =
          table.columns().stream().map(ResultColumn::name).filter(names::matches).sorted().toList();
      for (String column : columns) {
        for (String privilege : on(table, role)) {
          if (!privilege.equals("DELETE")) {
            grant(privilege, role, listing.row(table).set("COLUMN_NAME", column));
          }
        }
      }
    }
    return listing;
  }

  private static List<String> on(TableInfo table, Role role) {
    if (role == Role.READ_ONLY || table.kind() != TableInfo.Kind.TABLE) {
      return List.of("SELECT");
    }
    return table.attached()
        ? List.of("INSERT", "SELECT")
        : List.of("DELETE", "INSERT", "SELECT", "UPDATE");
  }

  private static MetadataListing withGrants(MetadataListing listing) {
    return listing.text("GRANTOR", "GRANTEE", "PRIVILEGE", "IS_GRANTABLE");
  }

  private static void grant(String privilege, Role role, MetadataListing row) {
    row.set("GRANTEE", role == Role.ADMIN ? "admin" : "read-only")
        .set("PRIVILEGE", privilege)
        .set("IS_GRANTABLE", "NO");
  }
}
