package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only the URLs are read here, so nothing connects to these hosts. */
class RemoteUrlTest {
  @ParameterizedTest
  @CsvSource({
    "localhost:8765, false",
    "127.0.0.1, false",
    "[::1]:9, false",
    "localhost;tls=true, true",
    "db.invalid;user=ada;password=pw, true",
    "localhost.invalid, true",
    "192.0.2.1:8765, true",
    "db.invalid;tls=false, false"
  })
  void passwordLeavesTheMachineInTheClearOnlyIfAsked(String rest, boolean tls) throws SQLException {
    assertThat(RemoteUrl.parse(RemoteUrl.PREFIX + rest, new Properties()).tls()).isEqualTo(tls);
  }
}
