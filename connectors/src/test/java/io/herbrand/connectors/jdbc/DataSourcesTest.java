package io.herbrand.connectors.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataSourcesTest {
  @TempDir Path home;

  private SourceLogin find(String name, String user) {
    Map<String, String> environment =
        Map.of("ODBCINI", home.resolve("chosen.ini").toString(), "ODBCSYSINI", home.toString());
    return new DataSources(environment, home).find(name, user, "");
  }

  @Test
  void chosenFileComesBeforeTheUsersAndThatBeforeTheSystems() throws IOException {
    Files.writeString(home.resolve("chosen.ini"), "[a]\nURL = jdbc:h2:chosen");
    Files.writeString(home.resolve(".odbc.ini"), "[a]\nURL = jdbc:h2:user\n[B]\nurl=jdbc:h2:user");
    Files.writeString(
        home.resolve("odbc.ini"), "[b]\nURL = jdbc:h2:system\n[c]\nURL = jdbc:h2:system");
    assertThat(Stream.of("a", "b", "c").map(name -> find(name, "").url()))
        .containsExactly("jdbc:h2:chosen", "jdbc:h2:user", "jdbc:h2:system");
    assertThatThrownBy(() -> find("d", ""))
        .hasMessageContainingAll("no data source d", "chosen.ini");
    assertThatThrownBy(() -> find("me/hunter22@shop", "")).hasMessageNotContaining("hunter22");
  }

  @Test
  void loneCarriageReturnEndsAComment() throws IOException {
    Files.writeString(home.resolve("odbc.ini"), "; ours\r[a]\r# note\rURL = jdbc:h2:a\r[b]\r");
    assertThat(find("a", "").url()).isEqualTo("jdbc:h2:a");
  }

  @Test
  void entryBecomesAUrlAndALogin() throws IOException {
    Files.writeString(home.resolve("odbcinst.ini"), "[Ours]\nDriver = /usr/lib/libmaodbc.so");
    Files.writeString(
        home.resolve("odbc.ini"),
        """
        [stock]
        Driver     = PostgreSQL Unicode
        ; Servername = old
        Servername = ::1
        Port       = 5433
        Database   = a b?c
        SSLMode    = require
        ReadOnly   = Yes
        UserName   = kim
        Password   = x=#;y
        [till]
        Driver   = Ours
        Database = till
        Port     =
        [other]
        Driver = SQLite3
        """);
    assertThat(find("stock", "").url())
        .isEqualTo("jdbc:postgresql://[::1]:5433/a%20b%3Fc?sslmode=require&readOnly=true");
    assertThat(find("till", "").url()).isEqualTo("jdbc:mysql://localhost/till");
    Properties credentials = new Properties();
    find("stock", "lee").addCredentials(credentials);
    assertThat(credentials).isEqualTo(Map.of("user", "lee", "password", "x=#;y"));
    assertThatThrownBy(() -> find("other", "")).hasMessageContaining("URL = ");
  }

  @Test
  void keysThatProtectAreHeededOrRefused() throws IOException {
    Files.writeString(
        home.resolve("odbc.ini"),
        """
        [verified]
        Driver    = MariaDB
        SSLVERIFY = 1
        ReadOnly  = Yes
        [direct]
        URL      = jdbc:h2:shop
        ReadOnly = 1
        [pinned]
        Driver = MySQL
        SSLCA  = /etc/ca.pem
        [beside]
        URL     = jdbc:postgresql://db/shop
        SSLMode = require
        [libpq]
        Driver = PostgreSQL
        pqopt  = {sslmode=require}
        """);
    assertThat(find("verified", "").url()).endsWith("?sslMode=VERIFY_IDENTITY");
    assertThat(Stream.of("verified", "direct")).allMatch(name -> find(name, "").isReadOnly());
    Map.of("pinned", "sslca", "beside", "sslmode", "libpq", "pqopt")
        .forEach(
            (name, key) ->
                assertThatThrownBy(() -> find(name, "")).hasMessageContaining("the key " + key));
  }
}
