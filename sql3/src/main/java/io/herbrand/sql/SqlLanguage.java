package io.herbrand.sql;

import io.herbrand.sql.function.operator.FunctionListing;
import io.herbrand.sql.parse.Keywords;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.TypeNames;
import java.util.List;

/**
 * The limits, keywords and functions of our SQL, for a client's metadata. They are the same in
 * every database.
 */
public final class SqlLanguage {
  public static final int MAX_NAME_LENGTH = StatementParser.MAX_NAME_LENGTH;
  public static final int MAX_DECIMAL_PRECISION = TypeNames.MAX_DECIMAL_PRECISION;

  private SqlLanguage() {}

  /** The reserved words that SQL-92 does not have, in upper case and in order. */
  public static List<String> keywords() {
    return Keywords.beyondStandard();
  }

  /** Ordered by name and specific name. */
  public static List<FunctionInfo> functions() {
    return FunctionListing.signatures().stream().map(FunctionInfo::of).toList();
  }
}
