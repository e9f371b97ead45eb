package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class DataSourceTest extends JdbcFixture {
  @Test
  void opensItsUrl() throws SQLException {
    HerbrandDataSource source = new HerbrandDataSource();
    assertFails("08001", source::getConnection);
    source.setUrl("jdbc:herbrand:mem:bean;threads=1");
    try (Connection first = source.getConnection();
        Connection second = source.getConnection("anyone", "anything")) {
      first.createStatement().execute("CREATE TABLE t AS SELECT 7");
      assertThat(rows(second.createStatement().executeQuery("TABLE t"))).containsExactly("7");
    }
  }
}
