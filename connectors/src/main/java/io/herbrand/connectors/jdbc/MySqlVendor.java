package io.herbrand.connectors.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn.Form;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Vendor} for MySQL and MariaDB, through MySQL's driver. That streams at a fetch size of
 * the least integer.
 */
final class MySqlVendor extends Vendor {
  /** Values come as the server prints them, and the server is never sent a local file. */
  private static final Map<String, String> FIXED =
      Map.of(
          "allowLoadLocalInfile", "false",
          "allowUrlInLocalInfile", "false",
          "autoReconnect", "false",
          "characterEncoding", "UTF-8",
          "databaseTerm", "CATALOG",
          "tinyInt1isBit", "false",
          "useCursorFetch", "false",
          "useServerPrepStmts", "false",
          "yearIsDateType", "false",
          "jdbcCompliantTruncation", "true");

  /** A TIMESTAMP holds these years in full, and compares oddly with a value outside of them. */
  private static final Pattern SAFE_INSTANT =
      Pattern.compile("(197[1-9]|19[89].|20[0-2].|203[0-7])-.*");

  /** Whether a table lacks transactions or a view hides its definition, and that definition. */
  private static final String ENGINE_OR_DEFINITION =
      """
      SELECT e.transactions = 'NO', '' FROM information_schema.tables t
      JOIN information_schema.engines e ON e.engine = t.engine
      WHERE t.table_schema = ? AND t.table_name = ?
      UNION ALL
      SELECT view_definition = '', view_definition FROM information_schema.views
      WHERE table_schema = ? AND table_name = ?
      """;

  /** The server keeps a view with each table in this form. */
  private static final Pattern QUALIFIED_NAME =
      Pattern.compile("`((?:[^`]|``)++)`\\.`((?:[^`]|``)++)`");

  /** An option about TLS inside the parentheses of a host, where only sslMode's own form counts. */
  private static final Pattern HOST_TLS =
      Pattern.compile("[(,]\\s*(?!sslMode=)\\w*(?i:ssl|tls|certificate)\\w*\\s*=");

  /** A view's clashing collations, broken references or missing definer, and a lost tablespace. */
  private static final Set<Integer> UNREADABLE = Set.of(1267, 1356, 1449, 1812, 1814);

  private static final Pattern PROCEDURE_CALL = Pattern.compile("(?i)[\\s{]*CALL\\b");

  private static final int USER_LIMIT_REACHED = 1226;
  private static final int ENUM_FLAG = 256;
  private static final int SET_FLAG = 2048;

  private final MySqlSessions sessions = new MySqlSessions(this);

  MySqlVendor(SourceLogin login) {
    super(
        login,
        DriverLoader.named("com.mysql.cj.jdbc.Driver", "com.mysql:mysql-connector-j", login));
  }

  @Override
  String address(Properties properties) {
    properties.setProperty("rewriteBatchedStatements", "true");
    // The driver fails on a server's zone that it cannot name, and we never use its conversions.
    properties.setProperty("connectionTimeZone", "UTC");
    String url = login.split(properties).replaceFirst("^jdbc:mariadb:", "jdbc:mysql:");
    String hosts = SourceLogin.decode(url).toLowerCase(Locale.ROOT);
    if (hosts.contains("localinfile")) {
      throw fixed("LOCAL INFILE");
    }
    for (String key : properties.stringPropertyNames()) {
      if (key.toLowerCase(Locale.ROOT).contains("localinfile")) {
        if (!"false".equalsIgnoreCase(properties.getProperty(key))) {
          throw fixed("LOCAL INFILE");
        }
        properties.remove(key);
      }
    }
    for (Map.Entry<String, String> setting : FIXED.entrySet()) {
      // An option inside the parentheses of a host would win over ours.
      if (hosts.contains(setting.getKey().toLowerCase(Locale.ROOT))) {
        throw fixed(setting.getKey());
      }
      properties.setProperty(setting.getKey(), setting.getValue());
    }
    if (HOST_TLS.matcher(SourceLogin.decode(url)).find()) {
      throw login.badUrl(
          ErrorCode.NOT_SUPPORTED,
          "has an option for TLS inside a host",
          "write it after the question mark");
    }
    TlsOptions.forMySql(login, properties);
    if (properties.containsKey("database")) {
      // This is what MariaDB's driver calls it.
      properties.setProperty("dbname", properties.getProperty("database"));
    }
    properties.remove("characterSetResults");
    properties.remove("connectionCollation");
    properties.remove("maxRows");
    return url;
  }

  private HerbrandException fixed(String option) {
    return login.badUrl(
        ErrorCode.NOT_SUPPORTED, "must not ask for " + option, "remove that option");
  }

  @Override
  void setUp(Connection connection) throws SQLException {
    execute(
        connection,
        "SET time_zone = '+00:00', character_set_results = utf8mb4,"
            + " sql_select_limit = 18446744073709551615");
    // These modes would change texts, and without the last a key of 0 gets the next number.
    execute(
        connection,
        "SET sql_mode = CONCAT(REPLACE(REPLACE(@@sql_mode, 'PAD_CHAR_TO_FULL_LENGTH', ''),"
            + " 'EMPTY_STRING_IS_NULL', ''), ',NO_AUTO_VALUE_ON_ZERO')");
    sessions.note(connection);
    if (login.isReadOnly()) {
      connection.setReadOnly(true);
    }
  }

  /** A snapshot that the first read takes would be lost with a rollback to an earlier savepoint. */
  @Override
  void beginSnapshot(Connection connection) throws SQLException {
    execute(connection, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
    execute(connection, "START TRANSACTION WITH CONSISTENT SNAPSHOT");
  }

  @Override
  void release(Connection connection, Savepoint savepoint) throws SQLException {
    connection.releaseSavepoint(savepoint);
  }

  @Override
  void cancel(Connection connection, Statement statement) throws SQLException {
    sessions.killQuery(connection);
  }

  /** Only a result tells whether a column needs converting. If one does, the query runs again. */
  @Override
  SourceRows query(String sql, SourceSession session) throws SQLException {
    SourceRows rows = super.query(sql, session);
    List<SourceColumn> columns = rows.columns();
    SourceColumn lossy = columns.stream().filter(this::converts).findFirst().orElse(null);
    if (lossy == null) {
      return rows;
    }
    if (PROCEDURE_CALL.matcher(sql).lookingAt()) {
      throw inexact(lossy);
    }
    session.call().discardResult();
    StringJoiner names = new StringJoiner(", ");
    StringJoiner selected = new StringJoiner(", ");
    for (int i = 0; i < columns.size(); i++) {
      names.add("c" + i);
      selected.add(selected(columns.get(i), "c" + i));
    }
    String converting =
        "WITH herbrand_query(%s) AS %s SELECT %s FROM herbrand_query"
            .formatted(names, new SourceRelation.Query(sql).enclosed(), selected);
    try {
      return new JdbcRows(((JdbcRows) super.query(converting, session)).result(), columns);
    } catch (SQLSyntaxErrorException e) {
      throw inexact(lossy);
    }
  }

  /** A procedure may send several. */
  @Override
  void skipFurtherResults(Statement statement) throws SQLException {
    while (statement.getMoreResults()) {
      ResultSet rows = statement.getResultSet();
      boolean more = true;
      while (more) {
        more = rows.next();
      }
    }
  }

  private static HerbrandException inexact(SourceColumn column) {
    return new HerbrandException(
            ErrorCode.NOT_SUPPORTED,
            "the FLOAT or BIT column " + column.name() + " cannot be read exactly from this query")
        .withHint("select a FLOAT as x + 0e0, and a BIT as x + 0");
  }

  @Override
  boolean isUnreadable(SQLException failure) {
    // The limits on a user's queries share the state of a lack of rights.
    return UNREADABLE.contains(failure.getErrorCode())
        || (super.isUnreadable(failure) && failure.getErrorCode() != USER_LIMIT_REACHED);
  }

  @Override
  int fetchSize(int rows) {
    return Integer.MIN_VALUE;
  }

  @Override
  boolean drainsResults() {
    return true;
  }

  @Override
  boolean hasCatalogsForSchemas() {
    return true;
  }

  @Override
  List<String> searchPath(Connection connection) throws SQLException {
    String database = connection.getCatalog();
    return database == null || database.isEmpty() ? List.of() : List.of(database);
  }

  /** The driver takes a backslash in a name for an escape, and would then misplace parameters. */
  @Override
  String quote(String name, String quote) {
    String quoted = super.quote(name, quote);
    if (quoted.replace("\\\\", "").contains("\\" + quote)) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "MySQL's driver cannot send the name " + name + ", because of its backslash")
          .withHint("leave it out, or give it another name in a view of the source");
    }
    return quoted;
  }

  @Override
  SourceColumn column(ResultSetMetaData result, int index) throws SQLException {
    SourceColumn column = super.column(result, index);
    int width = result.getPrecision(index);
    return switch (result.getColumnTypeName(index)) {
      case "BIT" -> column.as(bits(width), Form.BITS);
      // Compared with a year, 70 means 1970.
      case "YEAR" -> column.as(Type.of(Kind.SMALLINT), Form.OPAQUE);
      case "TIME", "JSON", "DOUBLE", "DOUBLE UNSIGNED" -> column.as(Form.OPAQUE);
      // A zero date is read as NULL, whatever the column declares.
      case "DATE", "DATETIME" -> new SourceColumn(column.name(), column.type(), true, Form.PLAIN);
      case "TIMESTAMP" ->
          new SourceColumn(column.name(), Type.of(Kind.TIMESTAMPTZ), true, Form.PLAIN);
      case "CHAR" -> isEnum(result, index) ? column.as(Form.ENUM) : column;
      default -> column;
    };
  }

  /** An enum or a set passes for a CHAR, except in the flags that the server sends. */
  private static boolean isEnum(ResultSetMetaData result, int index) throws SQLException {
    Object[] fields = (Object[]) DriverMethod.of(result, "getFields").get();
    short flags = (Short) DriverMethod.of(fields[index - 1], "getFlags").get();
    return (flags & (ENUM_FLAG | SET_FLAG)) != 0;
  }

  private static Type bits(int width) {
    if (width == 1) {
      return Type.of(Kind.BOOLEAN);
    }
    return width < Long.SIZE ? Type.of(Kind.BIGINT) : JdbcTypeMapping.UNSIGNED_BIGINT;
  }

  /** In a result, enums, sets and MariaDB's UUID and addresses pass for CHAR. */
  @Override
  List<SourceColumn> refine(List<SourceColumn> columns, String table, Connection connection)
      throws SQLException {
    Map<String, String> declared = new HashMap<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SHOW COLUMNS FROM " + table)) {
      while (rows.next()) {
        declared.put(rows.getString(1), rows.getString(2).split("\\(", 2)[0]);
      }
    }
    List<SourceColumn> refined = new ArrayList<>();
    for (SourceColumn column : columns) {
      refined.add(
          switch (declared.getOrDefault(column.name(), "")) {
            case "uuid" -> column.as(Type.of(Kind.UUID), Form.PADDED);
            case "enum", "set" -> column.as(Form.ENUM);
            case "inet4", "inet6" -> column.as(Form.OPAQUE);
            default -> column;
          });
    }
    return refined;
  }

  /**
   * The server prints only six digits of a FLOAT, but all of a double. It sends a stored BIT as
   * bytes and a computed one as digits, and does not tell which (MySQL bug 115893).
   */
  @Override
  String selected(SourceColumn column, String name) {
    if (column.form() == Form.BITS && column.type().kind() != Kind.BOOLEAN) {
      return "CAST(" + name + " AS UNSIGNED)";
    }
    return column.form() == Form.SINGLE ? name + " + 0e0" : name;
  }

  @Override
  FetchedColumn cells(SourceColumn column) {
    return new PrintedColumn(column, true);
  }

  @Override
  @Nullable String operand(
      SourceFilter filter, String name, SourceRelation origin, Connection connection) {
    Type type = filter.column().type();
    Kind kind = type.kind();
    boolean stored = origin instanceof SourceTable table && !table.isView();
    if (kind == Kind.DECIMAL && !stored && !type.equals(JdbcTypeMapping.UNSIGNED_BIGINT)) {
      // A quotient is compared with more digits than it shows.
      return type.scale() < 0 ? null : "ROUND(" + name + ", " + type.scale() + ")";
    }
    if (kind.hasDate() && filter.operator() == ColumnTest.IS_NULL) {
      return "NULLIF(" + name + " + 0, 0)";
    }
    for (Value value : filter.values()) {
      String text = Coercion.toText(value);
      // An index may round a fraction of a second.
      if ((kind.hasDate() && text.contains("."))
          || (kind == Kind.TIMESTAMPTZ && !SAFE_INSTANT.matcher(text).matches())) {
        return null;
      }
    }
    // It is an error to compare a column with a character that its character set lacks. An index
    // on an enum finds one number for a text, though several can show as that text.
    boolean direct = isAscii(filter.values()) && filter.column().form() != Form.ENUM;
    return direct ? name : "CONVERT(" + name + " USING utf8mb4)";
  }

  @Override
  void bind(PreparedStatement statement, int index, Value value, SourceColumn column)
      throws SQLException {
    if (value instanceof Value.TimestampTz) {
      statement.setString(index, Coercion.toText(Coercion.toType(value, Type.of(Kind.TIMESTAMP))));
    } else if (value instanceof Value.Date
        || value instanceof Value.Time
        || value instanceof Value.Timestamp) {
      // The driver would drop the fraction of a second for a server that calls itself 5.5.
      statement.setString(index, Coercion.toText(value));
    } else {
      super.bind(statement, index, value, column);
    }
  }

  /** Its own TIMESTAMP spans only the years from 1970, so an instant is stored as a time in UTC. */
  @Override
  String declaration(Type type) {
    return switch (type.kind()) {
      case TIMESTAMP, TIMESTAMPTZ -> "DATETIME(6)";
      case BYTEA -> "LONGBLOB";
      case VARCHAR, INTERVAL, UUID, ARRAY, ROW, TERM ->
          "LONGTEXT CHARACTER SET utf8mb4 COLLATE utf8mb4_bin";
      default -> super.declaration(type);
    };
  }

  /** A view is as good as the tables and views that its definition names. */
  @Override
  boolean isTransactional(SourceTable table, Connection connection) throws SQLException {
    Set<SourceTable> seen = new HashSet<>();
    Deque<SourceTable> pending = new ArrayDeque<>(List.of(table));
    try (PreparedStatement statement = connection.prepareStatement(ENGINE_OR_DEFINITION)) {
      while (!pending.isEmpty()) {
        SourceTable next = pending.remove();
        for (int i = 1; i <= 4; i += 2) {
          statement.setString(i, next.schema());
          statement.setString(i + 1, next.name());
        }
        try (ResultSet found = statement.executeQuery()) {
          while (found.next()) {
            if (found.getBoolean(1)) {
              return false;
            }
            tablesIn(found.getString(2)).filter(seen::add).forEach(pending::add);
          }
        }
      }
    }
    return true;
  }

  private static Stream<SourceTable> tablesIn(String definition) {
    return QUALIFIED_NAME
        .matcher(definition)
        .results()
        .map(name -> new SourceTable(unquoted(name.group(1)), unquoted(name.group(2)), false));
  }

  private static String unquoted(String name) {
    return name.replace("``", "`");
  }
}
