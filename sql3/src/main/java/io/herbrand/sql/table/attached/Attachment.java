package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Passwords;
import java.util.regex.Pattern;

/** The way to another database, whose tables are a schema of ours. It prints no secret. */
public final class Attachment {

  private static final Pattern USUAL_VARIABLE = Pattern.compile("[A-Z_][A-Z0-9_]*");

  private final String schema;
  private final Login login;
  private final String password;

  /**
   * All that it takes to connect, but a password itself. A part that was not given is empty.
   *
   * @param passwordVariable the environment variable that holds the password
   */
  public record Login(String url, String user, String passwordVariable) {
    /** What is left of a login that held a secret, once its process has ended. */
    public static final Login FORGOTTEN = new Login("", "", "");

    @Override
    public String toString() {
      return "login of " + user;
    }
  }

  /** Attachments with the same account share their connections and transactions. */
  record Account(Login login, String password) {
    @Override
    public String toString() {
      return login.toString();
    }
  }

  public Attachment(String schema, Login login, String password) {
    this.schema = schema;
    this.login = login;
    this.password = password;
  }

  /** Our name for it. */
  public String schema() {
    return schema;
  }

  /** What a file may hold. */
  public Login storable() {
    boolean secret = !password.isEmpty() || Passwords.mayBeIn(login.url());
    return secret ? Login.FORGOTTEN : login;
  }

  public boolean isForgotten() {
    return login.equals(Login.FORGOTTEN);
  }

  Account account() {
    return new Account(login, password);
  }

  /** It does not connect yet. */
  SourceDatabase open() {
    if (isForgotten()) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              schema + " was attached with a password, which a database does not store")
          .withHint("run its ATTACH again; one with PASSWORD_ENV lasts");
    }
    String variable = login.passwordVariable();
    String secret = variable.isEmpty() ? password : System.getenv(variable);
    if (secret == null) {
      // Any other name may be the password itself, given to the wrong option.
      String name = USUAL_VARIABLE.matcher(variable).matches() ? variable : "of PASSWORD_ENV";
      throw new HerbrandException(
              ErrorCode.INVALID_ARGUMENT, "the environment variable " + name + " is not set")
          .withHint("set it to the password of " + schema + " before Java starts");
    }
    return SourceDatabase.of(login.url(), login.user(), secret);
  }
}
