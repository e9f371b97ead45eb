package io.herbrand.sql;

import io.herbrand.sql.function.Functions;
import io.herbrand.sql.parse.Keywords;
import io.herbrand.sql.parse.Parser;
import io.herbrand.sql.parse.TypeNames;
import java.util.List;

/** What is true of the SQL of every database. */
public final class Language {
  public static final int MAX_NAME_LENGTH = Parser.MAX_NAME_LENGTH;
  public static final int MAX_DECIMAL_PRECISION = TypeNames.MAX_DECIMAL_PRECISION;

  private Language() {}

  /** The reserved words that SQL-92 does not have, in upper case and in order. */
  public static List<String> keywords() {
    return Keywords.beyondStandard();
  }

  /** Ordered by name and specific name. */
  public static List<FunctionInfo> functions() {
    return Functions.signatures().stream().map(FunctionInfo::of).toList();
  }
}
