package io.herbrand.jdbc.client;

import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.value.Quoting;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/** A savepoint, which the database knows by a name even if the user gave it none. */
record HerbrandSavepoint(int id, @Nullable String name) implements Savepoint {
  /** How SQL names a savepoint that a connection has given out. */
  static String identifierOf(@Nullable Savepoint savepoint) throws SQLException {
    if (!(savepoint instanceof HerbrandSavepoint ours)) {
      throw misuse("this is no savepoint of this driver");
    }
    String name = ours.name == null ? "unnamed savepoint " + ours.id : ours.name;
    return Quoting.name(name);
  }

  @Override
  public int getSavepointId() throws SQLException {
    if (name != null) {
      throw misuse("a savepoint with a name has no number");
    }
    return id;
  }

  @Override
  public String getSavepointName() throws SQLException {
    if (name == null) {
      throw misuse("this savepoint has no name");
    }
    return name;
  }

  private static SQLException misuse(String message) {
    return SqlErrors.of(ErrorCode.UNKNOWN_SAVEPOINT.sqlState(), message);
  }
}
