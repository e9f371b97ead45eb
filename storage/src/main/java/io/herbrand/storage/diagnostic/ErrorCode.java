package io.herbrand.storage.diagnostic;

/** The kinds of failure, each with the SQLSTATE that PostgreSQL gives it. */
public enum ErrorCode {
  SOURCE_UNREACHABLE("08001"),
  CLOSED("08003"),
  SOURCE_LOST("08006"),
  PROTOCOL_VIOLATION("08P01"),
  NOT_SUPPORTED("0A000"),
  CARDINALITY("21000"),
  TEXT_TOO_LONG("22001"),
  OUT_OF_RANGE("22003"),
  DIVISION_BY_ZERO("22012"),
  BAD_ENCODING("22021"),
  INVALID_ARGUMENT("22023"),
  INVALID_VALUE("22P02"),
  BAD_CSV("22P04"),
  NOT_NULL_VIOLATION("23502"),
  UNIQUE_VIOLATION("23505"),
  NO_ANSWER_SET("23514"),
  NO_TRANSACTION("25000"),
  IN_TRANSACTION("25001"),
  READ_ONLY("25006"),
  LOGIN_REFUSED("28000"),
  HAS_DEPENDENTS("2BP01"),
  UNKNOWN_SAVEPOINT("3B001"),
  NOT_A_DATABASE("3D000"),
  SERIALIZATION_FAILURE("40001"),
  OUTCOME_UNKNOWN("40003"),
  INVALID_STATEMENT("42000"),
  NOT_PERMITTED("42501"),
  SYNTAX("42601"),
  UNKNOWN_COLUMN("42703"),
  TYPE_MISMATCH("42804"),
  UNKNOWN_TABLE("42P01"),
  DUPLICATE_NAME("42P07"),
  INVALID_DEFINITION("42P17"),
  UNSAFE_RULE("42P17"),
  INVALID_RECURSION("42P19"),
  DISK_FULL("53100"),
  OUT_OF_MEMORY("53200"),
  TOO_MANY_CONNECTIONS("53300"),
  LIMIT_EXCEEDED("54000"),
  DATABASE_IN_USE("55006"),
  LOCK_TIMEOUT("55P03"),
  CANCELLED("57014"),
  TIMEOUT("57014"),
  SHUTDOWN("57P01"),
  IO("58030"),
  SOURCE_FAILED("HV000"),
  INTERNAL("XX000"),
  DAMAGED("XX001");

  private final String sqlState;

  ErrorCode(String sqlState) {
    this.sqlState = sqlState;
  }

  /** Whether a value in some row caused it, as a zero does a failed division. */
  public boolean isDataError() {
    return sqlState.startsWith("22") || this == CARDINALITY || this == TYPE_MISMATCH;
  }

  public String sqlState() {
    return sqlState;
  }
}
