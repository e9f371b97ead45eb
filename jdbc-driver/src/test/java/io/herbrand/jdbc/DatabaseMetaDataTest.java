package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.sql.DatabaseMetaData;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DatabaseMetaDataTest extends JdbcFixture {
  private DatabaseMetaData metaData;

  /** Any evaluation of {@code counts} would not end. */
  @BeforeEach
  void createCatalog() throws SQLException {
    statement.execute("CREATE TABLE seed_row (n BIGINT NOT NULL, note VARCHAR(8))");
    statement.execute("CREATE TABLE seedxrow (n INT PRIMARY KEY)");
    statement.execute("INSERT INTO seed_row VALUES (1, 'one')");
    statement.execute(
        """
        CREATE PROGRAM endless AS $$
          counts(N) :- seed_row(N, _).
          counts(M) :- counts(N), M = N + 1.
        $$
        """);
    metaData = connection.getMetaData();
  }

  @Test
  void listsTablesThenPredicates() throws SQLException {
    assertThat(rows(metaData.getTables(null, "public", "%", null), "TABLE_NAME", "TABLE_TYPE"))
        .containsExactly("seed_row|TABLE", "seedxrow|TABLE", "counts|VIEW");
    assertThat(rows(metaData.getTables(null, null, null, new String[] {"VIEW", "X"}), "REMARKS"))
        .containsExactly("Derived by program endless");
  }

  @Test
  void listingOfAClosedConnectionIsAnSqlException() throws SQLException {
    connection.close();
    assertFails("08003", () -> metaData.getTables(null, null, null, null));
    assertFails("08003", metaData::getTypeInfo);
  }

  @Test
  void equalsAndUnwrapsToItself() throws SQLException {
    assertThat(metaData.equals(connection.getMetaData())).isTrue();
    assertThat(metaData.unwrap(DatabaseMetaData.class)).isSameAs(metaData);
  }

  @Test
  void patternsHaveWildcardsAndEscapes() throws SQLException {
    assertThat(rows(metaData.getTables(null, null, "seed_row", null))).hasSize(2);
    assertThat(rows(metaData.getTables(null, null, "seed\\_row", null))).hasSize(1);
    assertThat(rows(metaData.getTables(null, null, "seed.*", null))).isEmpty();
    assertThat(rows(metaData.getTables(null, "other", null, null))).isEmpty();
  }

  @Test
  void listsColumnsWithoutEvaluating() throws SQLException {
    assertThat(rows(metaData.getColumns(null, null, "counts", null), "COLUMN_NAME", "TYPE_NAME"))
        .containsExactly("n|BIGINT");
    assertThat(
            rows(
                metaData.getColumns(null, null, "seed\\_row", "%"),
                "ORDINAL_POSITION",
                "COLUMN_SIZE",
                "IS_NULLABLE"))
        .containsExactly("1|19|NO", "2|8|YES");
    assertThat(connection.prepareStatement("SELECT * FROM counts").getMetaData().getColumnType(1))
        .isEqualTo(Types.BIGINT);
  }

  @Test
  void listsAnswerSetsWithoutSolving() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE PROGRAM none AS $$ side(l) v side(r). :- side(X). $$");
    }
    assertThat(rows(metaData.getTables(null, null, "side", null), "TABLE_SCHEM"))
        .containsExactly("brave", "cautious", "models", "public");
    assertThat(rows(metaData.getColumns(null, "models", "side", null), "COLUMN_NAME"))
        .containsExactly("model", "c1");
  }

  @Test
  void listsKeysSchemasAndTypes() throws SQLException {
    assertThat(rows(metaData.getPrimaryKeys(null, null, "seedxrow"), "COLUMN_NAME", "KEY_SEQ"))
        .containsExactly("n|1");
    assertThat(rows(metaData.getSchemas()))
        .containsExactly(
            "brave|null", "cautious|null", "information_schema|null", "models|null", "public|null");
    assertThat(rows(metaData.getTypeInfo(), "TYPE_NAME"))
        .contains("DECIMAL", "VARCHAR")
        .doesNotHaveDuplicates();
    assertThat(metaData.storesLowerCaseIdentifiers()).isTrue();
  }

  @Test
  void listsIndexesDefaultsAndPrivileges() throws SQLException {
    statement.execute("CREATE TABLE t (a INT UNIQUE, b INT NOT NULL DEFAULT 7, c INT NOT NULL)");
    statement.execute("CREATE INDEX by_c ON t (c)");
    statement.execute("CREATE UNIQUE INDEX u ON t (c, b)");

    assertThat(
            rows(
                metaData.getIndexInfo(null, null, "t", false, true),
                "INDEX_NAME",
                "COLUMN_NAME",
                "NON_UNIQUE"))
        .containsExactly("t_a_key|a|false", "u|c|false", "u|b|false", "by_c|c|true");
    assertThat(rows(metaData.getIndexInfo(null, null, "t", true, true))).hasSize(3);
    assertThat(rows(metaData.getBestRowIdentifier(null, null, "t", 0, false), "COLUMN_NAME"))
        .containsExactly("b", "c");
    assertThat(rows(metaData.getColumns(null, null, "t", null), "COLUMN_DEF"))
        .containsExactly("null", "7", "null");
    assertThat(rows(metaData.getTablePrivileges(null, null, "t"), "PRIVILEGE"))
        .containsExactly("DELETE", "INSERT", "SELECT", "UPDATE");
    assertThat(
            rows(
                metaData.getColumnPrivileges(null, null, "counts", "%"),
                "COLUMN_NAME",
                "PRIVILEGE"))
        .containsExactly("n|SELECT");
    assertThat(metaData.getImportedKeys(null, null, "t").findColumn("DEFERRABILITY")).isEqualTo(14);
  }

  @Test
  void listsFunctionsWithTheirParameters() throws SQLException {
    assertThat(rows(metaData.getFunctions(null, null, "%"), "FUNCTION_NAME"))
        .contains("sum", "lpad", "unnest");
    assertThat(
            rows(metaData.getFunctionColumns(null, null, "left", "%"), "COLUMN_NAME", "TYPE_NAME"))
        .containsExactly("|VARCHAR", "$1|VARCHAR", "$2|BIGINT");
  }

  @Test
  void listedKeywordsAreNamesOnlyInQuotes() throws SQLException {
    assertThat(metaData.getSQLKeywords().split(","))
        .contains("LIMIT")
        .doesNotContain("SELECT", "INDEX");
    for (String word : metaData.getSQLKeywords().split(",")) {
      assertFails("42601", () -> connection.prepareStatement("CREATE TABLE " + word + " (a INT)"));
    }
  }

  @Test
  void describesParameters() throws SQLException {
    ParameterMetaData parameters =
        connection
            .prepareStatement(
                "SELECT n FROM counts WHERE n > ? AND CAST(? AS DATE) < current_date LIMIT ?")
            .getParameterMetaData();
    assertThat(parameters.getParameterCount()).isEqualTo(3);
    assertThat(parameters.getParameterType(1)).isEqualTo(Types.BIGINT);
    assertThat(parameters.isSigned(1)).isTrue();
    assertThat(parameters.getParameterMode(1)).isEqualTo(ParameterMetaData.parameterModeIn);
    assertThat(parameters.getParameterClassName(2)).isEqualTo("java.sql.Date");
    assertFails("07009", () -> parameters.getParameterType(4));
  }

  @Test
  void everyCallAnswers() throws ReflectiveOperationException, SQLException {
    Map<Class<?>, Object> primitives = Map.of(int.class, 0, boolean.class, false);
    for (Method method : DatabaseMetaData.class.getDeclaredMethods()) {
      Object[] arguments = Stream.of(method.getParameterTypes()).map(primitives::get).toArray();
      Object answer = method.invoke(metaData, arguments);
      assertThat(answer).as(method.getName()).isNotNull();
      if (answer instanceof ResultSet result) {
        assertThat(result.getMetaData().getColumnCount()).as(method.getName()).isPositive();
        rows(result);
      }
    }
  }
}
