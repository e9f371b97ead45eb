package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the driver's thread works with during one {@link SourceCall}: the connection, its
 * statements, and the names and columns of the source's tables as seen through it.
 */
record SourceSession(Vendor vendor, Connection connection, SourceCall call) {
  private static final Pattern HIDDEN_TYPES =
      Pattern.compile(".*(INDEX|SEQUENCE|TYPE|TEMPORARY).*");
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_]\\w*");

  /** A statement that the call cancels if its caller leaves, and closes. */
  Statement statement() throws SQLException {
    return call.watch(connection.createStatement());
  }

  PreparedStatement prepare(String sql) throws SQLException {
    return call.watch(connection.prepareStatement(sql));
  }

  void commit() throws SQLException {
    call.beginCommit();
    vendor.commit(connection);
  }

  /** The tables and views of a schema, or of the connection's own one. */
  List<SourceTable> list(@Nullable String wanted) throws SQLException {
    String schema = wanted != null ? wanted : ownSchema();
    boolean byCatalog = vendor.hasCatalogsForSchemas();
    List<SourceTable> tables = new ArrayList<>();
    String catalog = byCatalog ? schema : connection.getCatalog();
    try (ResultSet rows =
        connection
            .getMetaData()
            .getTables(catalog, byCatalog ? null : pattern(schema), "%", null)) {
      while (rows.next()) {
        String owner = Objects.requireNonNullElse(rows.getString(byCatalog ? 1 : 2), "");
        String name = rows.getString(3);
        String type = rows.getString(4);
        if (type != null && !HIDDEN_TYPES.matcher(type).matches()) {
          tables.add(new SourceTable(owner, name, type.contains("VIEW")));
        }
      }
    }
    return tables;
  }

  private String ownSchema() throws SQLException {
    List<String> path = vendor.searchPath(connection);
    if (path.isEmpty()) {
      throw noSchema();
    }
    return path.get(0);
  }

  /** The table that a user means by {@code name} or {@code schema.name}. */
  SourceTable find(String name) throws SQLException {
    List<String> path = vendor.searchPath(connection);
    Optional<SourceTable> table = Optional.empty();
    for (int i = 0; i < path.size() && table.isEmpty(); i++) {
      table = among(list(path.get(i)), name);
    }
    int dot = name.indexOf('.');
    if (table.isEmpty() && dot > 0) {
      String schema = name.substring(0, dot);
      List<SourceTable> tables = list(schema);
      table = among(tables.isEmpty() ? list(folded(schema)) : tables, name.substring(dot + 1));
    } else if (path.isEmpty()) {
      throw noSchema();
    }
    return table.orElseThrow(
        () ->
            new HerbrandException(ErrorCode.UNKNOWN_TABLE, vendor.login + " has no table " + name)
                .withHint("create it there first"));
  }

  /** The table that SQL would make for {@code name} or {@code schema.name}. */
  SourceTable toCreate(String name) throws SQLException {
    int dot = name.indexOf('.');
    if (dot > 0) {
      return new SourceTable(
          asIfUnquoted(name.substring(0, dot)), asIfUnquoted(name.substring(dot + 1)), false);
    }
    return new SourceTable(ownSchema(), asIfUnquoted(name), false);
  }

  /** A name in the case that lets users write it without quotes, if they can at all. */
  String asIfUnquoted(String name) throws SQLException {
    DatabaseMetaData database = connection.getMetaData();
    boolean folds = database.storesUpperCaseIdentifiers() || database.storesLowerCaseIdentifiers();
    return folds && PLAIN_NAME.matcher(name).matches() ? folded(name) : name;
  }

  List<SourceColumn> columns(SourceRelation origin) throws SQLException {
    List<SourceColumn> columns = describe("*", origin);
    return origin instanceof SourceTable
        ? vendor.refine(columns, name(origin), connection)
        : columns;
  }

  /** What the columns of a select list are now. */
  List<SourceColumn> describe(String selected, SourceRelation origin) throws SQLException {
    String sql = "SELECT " + selected + " FROM " + name(origin) + " WHERE 1 = 0";
    try (ResultSet none = statement().executeQuery(sql)) {
      return columns(none);
    }
  }

  List<SourceColumn> columns(ResultSet result) throws SQLException {
    ResultSetMetaData metaData = result.getMetaData();
    List<SourceColumn> columns = new ArrayList<>();
    for (int i = 1; i <= metaData.getColumnCount(); i++) {
      columns.add(vendor.column(metaData, i));
    }
    return columns;
  }

  /** What stands after FROM. */
  String name(SourceRelation origin) throws SQLException {
    if (origin instanceof SourceRelation.Query query) {
      return query.enclosed() + " herbrand_query";
    }
    SourceTable table = (SourceTable) origin;
    return (table.schema().isEmpty() ? "" : quote(table.schema()) + ".") + quote(table.name());
  }

  String quote(String name) throws SQLException {
    String given = connection.getMetaData().getIdentifierQuoteString();
    return vendor.quote(name, given == null || given.isBlank() ? "\"" : given);
  }

  /** The quoted names, with commas between them. */
  <T> String names(List<T> columns, Function<T, String> nameOf) throws SQLException {
    List<String> names = new ArrayList<>();
    for (T column : columns) {
      names.add(quote(nameOf.apply(column)));
    }
    return String.join(", ", names);
  }

  private HerbrandException noSchema() {
    if (vendor.hasCatalogsForSchemas()) {
      return new HerbrandException(ErrorCode.INVALID_ARGUMENT, vendor.login + " names no database")
          .withHint("add one, as in jdbc:mysql://host/shop");
    }
    return new HerbrandException(
            ErrorCode.INVALID_ARGUMENT, vendor.login + " leads to no schema that the user may use")
        .withHint("check the URL's currentSchema, and the user's search_path and rights");
  }

  /** As it is spelled, else as the source would fold it, else the only one in any case. */
  private Optional<SourceTable> among(List<SourceTable> tables, String name) throws SQLException {
    List<SourceTable> alike = tables.stream().filter(t -> t.name().equalsIgnoreCase(name)).toList();
    for (String spelling : List.of(name, folded(name))) {
      for (SourceTable table : alike) {
        if (table.name().equals(spelling)) {
          return Optional.of(table);
        }
      }
    }
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  private String folded(String name) throws SQLException {
    boolean upper = connection.getMetaData().storesUpperCaseIdentifiers();
    return upper ? name.toUpperCase(Locale.ROOT) : name.toLowerCase(Locale.ROOT);
  }

  private @Nullable String pattern(String name) throws SQLException {
    String escape = connection.getMetaData().getSearchStringEscape();
    if (name.isEmpty()) {
      return null;
    } else if (escape == null || escape.isEmpty()) {
      return name;
    }
    return name.replace(escape, escape + escape)
        .replace("_", escape + "_")
        .replace("%", escape + "%");
  }
}
