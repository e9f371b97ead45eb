package io.herbrand.connectors.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StagingTableTest {
  private static final String PRODUCTS = "io.herbrand.connectors.jdbc.Sandbox#products";
  private static final List<Type.Field> COLUMNS =
      List.of(new Type.Field("n", Type.of(Type.Kind.BIGINT)));

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void onlyTheRowsOfTheNamedWritersArePublished(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      sandbox.run("CREATE TABLE t (n BIGINT PRIMARY KEY)", "INSERT INTO t VALUES (0)");
      StagingTable staging =
          StagingTable.like(sandbox.source, sandbox.table("t"), sandbox.columns("t"));
      staging.create(sandbox.source);
      // Writer -1 is a first attempt at the rows of writer 2500.
      List<List<Value>> rows = List.of(row(1, 0), row(2, -1), row(2, 2500));
      sandbox.write(sandbox.insertion(staging.table().name(), rows, null));
      assertThat(sandbox.read("t")).containsExactly(row(0));

      staging.publish(sandbox.source, LongStream.rangeClosed(0, 2500).boxed().toList());
      staging.drop(sandbox.source);
      assertThat(sandbox.read("t")).containsExactlyInAnyOrder(row(1), row(2));
      assertThat(sandbox.source.tables(null, Sandbox.NEVER)).hasSize(1);
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void tableThatAppearsMeanwhileIsLeftAlone(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      StagingTable staging = StagingTable.forNew(sandbox.source, "t", COLUMNS);
      staging.create(sandbox.source);
      sandbox.run("CREATE TABLE t (n BIGINT)", "INSERT INTO t VALUES (0)");
      assertThatThrownBy(() -> staging.publish(sandbox.source, List.of()))
          .hasMessageContaining("already exists");
      assertThat(sandbox.read("t")).containsExactly(row(0));
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void newTableIsNotLeftBehindByAFailedCopy(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      StagingTable staging = StagingTable.forNew(sandbox.source, "t", COLUMNS);
      assertThatThrownBy(() -> staging.publish(sandbox.source, List.of(1L)))
          .hasMessageContaining(staging.table().name());
      assertThat(sandbox.source.tables(null, Sandbox.NEVER)).isEmpty();
    }
  }

  private static List<Value> row(long... numbers) {
    return LongStream.of(numbers).<Value>mapToObj(Value.Int::new).toList();
  }
}
