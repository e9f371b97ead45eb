package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.Schema;
import io.herbrand.sql.table.ForeignSchema;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Passwords;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The way to another database, whose tables are a schema of ours. It prints no secret. */
public record Attachment(ObjectId id, String name, Account account) implements ForeignSchema {
  private static final Pattern USUAL_VARIABLE = Pattern.compile("[A-Z_][A-Z0-9_]*");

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

  public Attachment(String name, Login login, String password) {
    this(ObjectId.next(), name, new Account(login, password));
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

  @Override
  public void checkMayCreate() {
    throw new HerbrandException(
            ErrorCode.NOT_SUPPORTED, name + " is attached, so nothing can be created in it")
        .withHint("create it in that database, and run ATTACH OR REPLACE");
  }

  @Override
  public Optional<String> hintForUnknownName() {
    return Optional.of(
        "ATTACH OR REPLACE finds tables that were made, or became readable, after ATTACH");
  }

  /** What a file may hold. */
  public Login storable() {
    boolean secret = !account.password().isEmpty() || Passwords.mayBeIn(account.login().url());
    return secret ? Login.FORGOTTEN : account.login();
  }

  @Override
  public List<TableSource> readTables(@Nullable String remoteSchema, TableAccess access) {
    SourceDatabase database = SourceTransactions.of(access).databaseOf(this);
    RunContext context = access.context();
    List<SourceTable> remote =
        remoteSchema == null
            ? database.tables(null, context)
            : tablesIn(remoteSchema, database, context);
    List<String> siblings = remote.stream().map(SourceTable::name).toList();
    List<TableSource> tables = new ArrayList<>();
    for (SourceTable table : remote) {
      // A broken view, or a table that the user may not read, must not hide all the others.
      List<SourceColumn> columns = database.readableColumns(table, context);
      if (!columns.isEmpty()) {
        String local = AttachedTable.localName(table.name(), siblings);
        tables.add(AttachedTable.of(local, this, table, columns));
      }
    }
    return tables;
  }

  private static List<SourceTable> tablesIn(
      String schema, SourceDatabase database, RunContext context) {
    for (String spelling :
        List.of(schema, schema.toLowerCase(Locale.ROOT), schema.toUpperCase(Locale.ROOT))) {
      List<SourceTable> tables = database.tables(spelling, context);
      if (!tables.isEmpty()) {
        return tables;
      }
    }
    throw new HerbrandException(
            ErrorCode.UNKNOWN_TABLE, database + " has no tables in a schema " + schema)
        .withHint("check its spelling, and the rights of the user");
  }

  @Override
  public boolean isForgotten() {
    return account.login().equals(Login.FORGOTTEN);
  }

  /** It does not connect yet. */
  SourceDatabase open() {
    if (isForgotten()) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              name + " was attached with a password, which a database does not store")
          .withHint("run its ATTACH again; one with PASSWORD_ENV lasts");
    }
    Login login = account.login();
    String variable = login.passwordVariable();
    String secret = variable.isEmpty() ? account.password() : System.getenv(variable);
    if (secret == null) {
      // Any other name may be the password itself, given to the wrong option.
      String shown = USUAL_VARIABLE.matcher(variable).matches() ? variable : "of PASSWORD_ENV";
      throw new HerbrandException(
              ErrorCode.INVALID_ARGUMENT, "the environment variable " + shown + " is not set")
          .withHint("set it to the password of " + name + " before Java starts");
    }
    return SourceDatabase.of(login.url(), login.user(), secret);
  }
}
