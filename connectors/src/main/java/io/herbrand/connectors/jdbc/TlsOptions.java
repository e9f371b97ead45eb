package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the TLS options of a URL into those of the driver. Drivers ignore an option that they do
 * not know, and then connect in the clear, so one that has no translation is refused.
 */
final class TlsOptions {
  private static final Pattern ABOUT_TLS =
      Pattern.compile(
          "(?i)(.*[_.-]|use|require|force|enabled?|disable|server|verify)?(ssl|tls).*"
              + "|.*(certificate|keystore|truststore|keypassword).*");

  private static final Map<String, String> POSTGRES_NAMES =
      names(
          "ssl sslcert sslfactory sslfactoryarg sslhostnameverifier sslkey sslmode sslNegotiation"
              + " sslpassword sslpasswordcallback sslResponseTimeout sslrootcert",
          Map.of());

  /** Those of MySQL's driver, and what MariaDB's driver calls them. */
  private static final Map<String, String> MYSQL_NAMES =
      names(
          "tlsCiphersuites tlsVersions sslContextProvider keyStoreProvider"
              + " fallbackToSystemTrustStore fallbackToSystemKeyStore"
              + " trustCertificateKeyStoreUrl trustCertificateKeyStoreType"
              + " trustCertificateKeyStorePassword clientCertificateKeyStoreUrl"
              + " clientCertificateKeyStoreType clientCertificateKeyStorePassword",
          Map.of(
              "truststore", "trustCertificateKeyStoreUrl",
              "truststoretype", "trustCertificateKeyStoreType",
              "truststorepassword", "trustCertificateKeyStorePassword",
              "keystore", "clientCertificateKeyStoreUrl",
              "keystoretype", "clientCertificateKeyStoreType",
              "keystorepassword", "clientCertificateKeyStorePassword",
              "enabledsslprotocols", "tlsVersions",
              "enabledsslprotocolsuites", "tlsVersions",
              "enabledtlsprotocols", "tlsVersions",
              "enabledsslciphersuites", "tlsCiphersuites"));

  private final SourceLogin login;

  /** Those that have not been translated yet, by their names in lower case. */
  private final Map<String, String> given = new HashMap<>();

  /** Takes the options about TLS out of the properties. */
  private TlsOptions(SourceLogin login, Properties properties) {
    this.login = login;
    for (String key : properties.stringPropertyNames()) {
      if (isAboutTls(key)) {
        String value = (String) properties.remove(key);
        String other = given.put(key.toLowerCase(Locale.ROOT), value);
        if (other != null && !other.equals(value)) {
          throw invalid(key, "give it once");
        }
      }
    }
  }

  static boolean isAboutTls(String key) {
    return ABOUT_TLS.matcher(key).matches();
  }

  static void forPostgres(SourceLogin login, Properties properties) {
    new TlsOptions(login, properties)
        .rename(POSTGRES_NAMES, properties, "use sslmode=verify-full, and sslrootcert for a CA");
  }

  static void forMySql(SourceLogin login, Properties properties) {
    TlsOptions options = new TlsOptions(login, properties);
    String mode = options.mySqlMode();
    if (mode != null) {
      properties.setProperty("sslMode", mode);
    }
    options.rename(
        MYSQL_NAMES,
        properties,
        "use sslMode=verify-full, with trustStore and trustStorePassword for a CA"
            + " that keytool -importcert has stored");
    for (String key : List.of("trustCertificateKeyStoreUrl", "clientCertificateKeyStoreUrl")) {
      String store = properties.getProperty(key);
      if (store != null && !store.matches("(?s)\\p{Alpha}{2,}:.*")) {
        properties.setProperty(key, Path.of(store).toUri().toString());
      }
    }
  }

  /** To ask for TLS is to require it. MariaDB's driver then also checks the certificate. */
  private @Nullable String mySqlMode() {
    boolean mariadb = login.url().startsWith("jdbc:mariadb:");
    String stated = given.remove("sslmode");
    boolean mentioned = given.containsKey("usessl");
    boolean used = flag("usessl", false);
    boolean required = flag("requiressl", false);
    boolean trusting = flag("trustservercertificate", false);
    boolean verifying = flag("verifyservercertificate", mariadb && (used || required));
    boolean anyHost = flag("disablesslhostnameverification", !mariadb);
    if (stated != null) {
      return switch (stated.toLowerCase(Locale.ROOT).replace('_', '-')) {
        case "disable", "disabled", "false", "0" -> "DISABLED";
        case "prefer", "preferred" -> "PREFERRED";
        case "trust", "require", "required" -> "REQUIRED";
        case "verify-ca" -> "VERIFY_CA";
        case "verify-full", "verify-identity", "true", "1" -> "VERIFY_IDENTITY";
        default -> throw invalid("sslMode", "it takes disable, trust, verify-ca or verify-full");
      };
    } else if (mentioned && !used && !required) {
      return "DISABLED";
    } else if (verifying && !trusting) {
      return anyHost ? "VERIFY_CA" : "VERIFY_IDENTITY";
    }
    return used || required ? "REQUIRED" : null;
  }

  private boolean flag(String key, boolean absent) {
    String value = given.remove(key);
    if (value == null) {
      return absent;
    }
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "", "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw invalid(key, "it takes true or false");
    };
  }

  private void rename(Map<String, String> names, Properties properties, String hint) {
    given.forEach(
        (key, value) -> {
          String name = names.get(key);
          if (name == null) {
            // A password that holds an ampersand passes for the name of an option.
            String shown = key.matches("[a-z_-]{1,40}") ? "the option " + key : "an option";
            throw login.badUrl(
                ErrorCode.NOT_SUPPORTED, "has " + shown + " for TLS, which is not supported", hint);
          }
          properties.setProperty(name, value);
        });
  }

  private HerbrandException invalid(String key, String hint) {
    return login.badUrl(ErrorCode.INVALID_ARGUMENT, "has no valid " + key, hint);
  }

  private static Map<String, String> names(String own, Map<String, String> aliases) {
    Map<String, String> names = new HashMap<>(aliases);
    for (String name : own.split(" ")) {
      names.put(name.toLowerCase(Locale.ROOT), name);
    }
    return Map.copyOf(names);
  }
}
