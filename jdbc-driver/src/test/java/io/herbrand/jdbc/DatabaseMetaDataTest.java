package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.sql.DatabaseMetaData;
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
        .containsExactly("brave|null", "cautious|null", "models|null", "public|null");
    assertThat(rows(metaData.getTypeInfo(), "TYPE_NAME"))
        .contains("DECIMAL", "VARCHAR")
        .doesNotHaveDuplicates();
    assertThat(metaData.storesLowerCaseIdentifiers()).isTrue();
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
