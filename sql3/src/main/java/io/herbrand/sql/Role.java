package io.herbrand.sql;

import io.herbrand.sql.parse.Statement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;

/** The rights of a session's user. Unlike read-only mode, its client cannot change them. */
public enum Role {
  /** Everything, the files of the machine and other databases included. */
  ADMIN,

  /** Queries, and the statements that begin and end transactions. */
  READ_ONLY;

  void check(Statement statement) {
    boolean harmless =
        switch (statement.effect()) {
          case QUERY, TRANSACTION -> true;
          case EXPORT, WRITE, MAINTENANCE -> false;
        };
    if (this == READ_ONLY && !harmless) {
      throw new HerbrandException(ErrorCode.NOT_PERMITTED, "a read-only user can only run queries")
          .withHint("connect as an admin to change the database, or to use files or ATTACH");
    }
  }
}
