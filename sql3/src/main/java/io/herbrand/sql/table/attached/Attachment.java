package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.Schema;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Passwords;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The way to another database, whose tables are a schema of ours. It prints no secret. */
public final class Attachment implements Schema {

  private static final Pattern USUAL_VARIABLE = Pattern.compile("[A-Z_][A-Z0-9_]*");

  private final ObjectId id = ObjectId.next();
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

  /** Those of a catalog, ordered by name. */
  public static List<Attachment> allIn(Catalog catalog) {
    List<Attachment> attachments = new ArrayList<>();
    for (Schema schema : catalog.allSchemas()) {
      if (schema instanceof Attachment attachment) {
        attachments.add(attachment);
      }
    }
    return attachments;
  }

  public static Optional<Attachment> find(String schema, Catalog catalog) {
    return catalog
        .findSchema(schema)
        .filter(Attachment.class::isInstance)
        .map(Attachment.class::cast);
  }

  @Override
  public ObjectId id() {
    return id;
  }

  @Override
  public String name() {
    return schema;
  }

  @Override
  public void checkMayCreate() {
    throw new HerbrandException(
            ErrorCode.NOT_SUPPORTED, schema + " is attached, so nothing can be created in it")
        .withHint("create it in that database, and run ATTACH OR REPLACE");
  }

  @Override
  public Optional<String> hintForUnknownName() {
    return Optional.of(
        "ATTACH OR REPLACE finds tables that were made, or became readable, after ATTACH");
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
