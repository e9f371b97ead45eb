package io.herbrand.engine.program;

import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.lower.PredicateTable;
import io.herbrand.engine.lower.ProgramConstants;
import io.herbrand.engine.lower.ProgramLowering;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.OptionalLong;

/**
 * Lowers a program whose tables a database holds, and refuses the statements that move data or ask
 * a query. Spark has refused these in its own words before.
 */
final class DatabaseStatements extends ProgramLowering {

  DatabaseStatements(PredicateTable signatures) {
    super(
        signatures, new ProgramConstants(OptionalLong.empty(), TermLimits.NONE), Dialect.DATABASE);
  }

  @Override
  public void query(ProgramStatement.Question query) {
    throw refusal(query, "a query is not supported")
        .withHint("write it as a rule, and read that rule's head");
  }

  @Override
  public void load(ProgramStatement.Load load) {
    throw refusal(load, "#load cannot be used")
        .withHint("load the file with CREATE TABLE edge FROM 'edge.csv', and read that table");
  }

  @Override
  public void importRows(ProgramStatement.Import statement) {
    throw transferRefusal(statement);
  }

  @Override
  public void export(ProgramStatement.Export statement) {
    throw transferRefusal(statement);
  }

  private static HerbrandException transferRefusal(ProgramStatement statement) {
    return refusal(statement, "#import and #export cannot be used")
        .withHint("ATTACH the database, then read its tables in rules and write them with INSERT");
  }

  private static HerbrandException refusal(ProgramStatement statement, String problem) {
    return new HerbrandException(ErrorCode.NOT_SUPPORTED, problem + " in CREATE PROGRAM")
        .at(statement.location());
  }
}
