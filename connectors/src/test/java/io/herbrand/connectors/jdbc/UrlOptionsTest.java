package io.herbrand.connectors.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a driver is told for the options of a URL. Nothing connects. */
class UrlOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "mariadb, useSsl=true, VERIFY_IDENTITY",
    "mariadb, useSSL, VERIFY_IDENTITY",
    "mariadb, useSsl=true&trustServerCertificate=true, REQUIRED",
    "mariadb, useSsl=1&disableSslHostnameVerification=true, VERIFY_CA",
    "mariadb, useSsl=false, DISABLED",
    "mariadb, sslMode=verify-full, VERIFY_IDENTITY",
    "mariadb, SSLMODE=verify-ca, VERIFY_CA",
    "mariadb, sslMode=trust, REQUIRED",
    "mariadb, sslMode=disable, DISABLED",
    "mariadb, user=me,",
    "mysql, useSSL=true, REQUIRED",
    "mysql, useSSL=true&verifyServerCertificate=true, VERIFY_CA",
    "mysql, sslmode=VERIFY_IDENTITY, VERIFY_IDENTITY",
    "mysql, useSSL=false&allowPublicKeyRetrieval=true, DISABLED"
  })
  void askingForTlsRequiresIt(String scheme, String options, String mode) {
    assertThat(properties("jdbc:" + scheme + "://db/shop?" + options).getProperty("sslMode"))
        .isEqualTo(mode);
  }

  @Test
  void optionsGetTheDriversNames() {
    assertThat(
            properties(
                "jdbc:mariadb://db/?trustStore=/etc/ca.p12&enabledSslProtocols=TLSv1.3&database=a"))
        .containsEntry("trustCertificateKeyStoreUrl", "file:///etc/ca.p12")
        .containsEntry("tlsVersions", "TLSv1.3")
        .containsEntry("dbname", "a");
    assertThat(properties("jdbc:postgresql://db/shop?sslMode=require&gsslib=auto"))
        .containsEntry("sslmode", "require")
        .containsEntry("gsslib", "auto");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:mariadb://db/shop?sslMode=verify-full&serverSslCert=/etc/ca.pem",
        "jdbc:mariadb://db/shop?sslMode=yes-please",
        "jdbc:mariadb://db/shop?useSsl=maybe",
        "jdbc:mariadb://db/shop?useSsl=true&useSSL=false",
        "jdbc:mariadb://address=(host=db)(useSsl=true)/shop",
        "jdbc:mysql://db/shop?ssl-mode=REQUIRED",
        "jdbc:postgresql://db/shop?useSSL=true",
        "jdbc:postgresql://db/?database=shop"
      })
  void anOptionThatWouldBeIgnoredIsRefused(String url) {
    assertThatThrownBy(() -> properties(url)).hasMessageContainingAll("the URL", "hint");
  }

  private static Properties properties(String url) {
    Properties properties = new Properties();
    Vendor.of(new SourceLogin(url, "", "")).address(properties);
    return properties;
  }
}
