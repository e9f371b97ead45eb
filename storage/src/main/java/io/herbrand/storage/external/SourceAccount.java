package io.herbrand.storage.external;

/**
 * Another database and the login to it: the first three arguments of {@code #import} and {@code
 * #export}.
 *
 * @param source a JDBC URL, or the name of an ODBC data source
 */
public record SourceAccount(String source, String user, String password) {
  /** A URL may hold a password too. */
  @Override
  public String toString() {
    return "the account of " + user;
  }
}
