package io.herbrand.spark.submit.jdbc;

import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.Serializable;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;

/**
 * What a task needs to reach a database. The user and the password may be empty.
 *
 * @param password null if each executor must take it from its own environment
 */
public record DatabaseAccess(
    String url, String user, String passwordVariable, @Nullable String password)
    implements Serializable {
  /** The password travels inside the tasks only if they cross no network in the clear. */
  public static DatabaseAccess of(
      String url, String user, String passwordVariable, String password, SparkConf settings) {
    boolean travels = password.isEmpty() || keepsTasksSecret(settings);
    return new DatabaseAccess(url, user, passwordVariable, travels ? password : null);
  }

  private static boolean keepsTasksSecret(SparkConf settings) {
    // Without authentication, Spark ignores its two older settings for encryption.
    return settings.get("spark.master", "").matches("local(\\[.*])?")
        || settings.getBoolean("spark.ssl.rpc.enabled", false)
        || (settings.getBoolean("spark.authenticate", false)
            && Stream.of("spark.network.crypto.enabled", "spark.authenticate.enableSaslEncryption")
                .anyMatch(key -> settings.getBoolean(key, false)));
  }

  public SourceDatabase open() {
    String secret = password != null ? password : System.getenv(passwordVariable);
    if (secret == null) {
      throw new HerbrandException(
              ErrorCode.INVALID_ARGUMENT,
              "an executor has no environment variable "
                  + passwordVariable
                  + ", and the password is not sent to it in the clear")
          .withHint(
              "set the variable where the executors start, or encrypt Spark's traffic with"
                  + " spark.authenticate and spark.network.crypto.enabled");
    }
    return SourceDatabase.of(url, user, secret);
  }

  /** Spark shows what it is given in its logs and pages. */
  @Override
  public String toString() {
    return "a database";
  }
}
