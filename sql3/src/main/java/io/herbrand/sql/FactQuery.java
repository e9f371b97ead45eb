package io.herbrand.sql;

import io.herbrand.engine.program.FileProgram;
import io.herbrand.sql.facts.AnswerRows;
import io.herbrand.sql.facts.DeclaredFacts;
import io.herbrand.sql.facts.FactTables;
import io.herbrand.sql.facts.QueryFile;
import io.herbrand.sql.parse.Statement;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.persist.MemoryMedium;
import io.herbrand.sql.transaction.DatabaseStore;
import io.herbrand.sql.transaction.SessionTransactions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.parser.SqlParserPos;

/** A query of DLV's SQL front end: {@code DATALOG SCHEMA} and a query over a program's facts. */
public final class FactQuery {
  private final QueryFile file;
  private final StatementParser.Parsed parsed;
  private final boolean ordered;

  /**
   * The answer to a query.
   *
   * @param rows each value as a program would write it; no row comes twice
   * @param warnings each with its place
   */
  public record Answer(Iterable<List<String>> rows, List<String> warnings) {}

  /** Parses the text of a file. */
  public FactQuery(SqlText text) {
    file = QueryFile.parse(new StatementText(text.text(), text.source(), text.firstLine()));
    parsed = guarded(() -> StatementParser.parse(file.query()));
    if (!(parsed.statement() instanceof Statement.Query query) || parsed.parameterCount() > 0) {
      Location start = file.query().start();
      throw file.restore(
          new HerbrandException(
                  ErrorCode.NOT_SUPPORTED,
                  "only a query without parameters can follow DATALOG SCHEMA")
              .at(start)
              .withHint("herbrand sql runs other statements"));
    }
    ordered = isOrdered(query.query());
    dropDuplicatesEarly(query.query());
  }

  /** Runs the query. Without ORDER BY its rows ascend. */
  public Answer answer(
      FileProgram program,
      Dictionary dictionary,
      io.herbrand.engine.eval.EvaluationOptions evaluation,
      RunContext context) {
    DeclaredFacts facts =
        DeclaredFacts.of(file.relations(), program, dictionary, evaluation, context);
    FactTables tables = new FactTables(file.relations(), facts, dictionary, program.notation());
    SessionOptions options = SessionOptions.defaults().withLimits(context.limits());
    SessionTransactions transactions =
        new SessionTransactions(
            new DatabaseStore(tables.catalog(), new MemoryMedium()), options.lockTimeout());
    Prepared prepared =
        guarded(() -> new PreparedCommand(file.query(), parsed, transactions, options));
    Result.Rows result =
        (Result.Rows) guarded(() -> prepared.execute(List.of(), context, Prepared.ALL_ROWS));
    AnswerRows rows = new AnswerRows(result.rows(), tables);
    return new Answer(ordered ? rows.asGiven() : rows.sorted(), facts.warnings());
  }

  private <T> T guarded(Supplier<T> work) {
    try {
      return StatementErrors.guarded(file.query(), work);
    } catch (HerbrandException e) {
      throw file.restore(e);
    }
  }

  /** The answer is a set in any case, and a join can repeat its rows millions of times. */
  private static void dropDuplicatesEarly(SqlNode query) {
    if (query instanceof SqlWith with) {
      dropDuplicatesEarly(with.body);
    } else if (query instanceof SqlSelect select
        && select.operand(0) instanceof SqlNodeList keywords
        && keywords.isEmpty()
        && select.getQualify() == null) {
      SqlParserPos position = select.getParserPosition();
      select.setOperand(
          0, new SqlNodeList(List.of(SqlSelectKeyword.DISTINCT.symbol(position)), position));
    }
  }

  private static boolean isOrdered(SqlNode query) {
    if (query instanceof SqlOrderBy order) {
      return !order.orderList.isEmpty() || isOrdered(order.query);
    }
    return query instanceof SqlWith with && isOrdered(with.body);
  }
}
