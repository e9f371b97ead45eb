package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.catalog.NameHints;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.runtime.CalciteResource;
import org.apache.calcite.runtime.Resources;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Static;

/**
 * Turns the failures of Calcite's validator and converter into our errors. Calcite has no codes,
 * but makes each error from a resource, whose message template tells the kinds apart.
 */
final class CalciteErrors {
  private final StatementText source;

  /** The names of all columns that the statement could mean, for hints. */
  private final Supplier<Set<String>> columns;

  private final Map<Throwable, Supplier<HerbrandException>> raised = new IdentityHashMap<>();

  CalciteErrors(StatementText source, Supplier<Set<String>> columns) {
    this.source = source;
    this.columns = columns;
  }

  StatementText source() {
    return source;
  }

  /**
   * Remembers what an exception is made from. Calcite catches some, and must find them as they are.
   */
  CalciteContextException noted(
      CalciteContextException placed, SqlNode node, Resources.Inst error) {
    raised.put(placed, () -> classify(node, error));
    return placed;
  }

  private HerbrandException classify(SqlNode node, Resources.Inst error) {
    CalciteResource kinds = Static.RESOURCE;
    String problem = problemOf(error.str());
    if (isAny(
        error,
        kinds.columnNotFound(""),
        kinds.columnNotFoundDidYouMean("", ""),
        kinds.columnNotFoundInTable("", ""),
        kinds.columnNotFoundInTableDidYouMean("", "", ""))) {
      return unknownColumn(node.toString());
    } else if (isAny(error, kinds.validatorUnknownFunction(""))) {
      String signature = problem.substring(kinds.validatorUnknownFunction("").str().length());
      return StatementText.notSupported("the function " + signature.replaceAll("[<>]", ""))
          .withHint("check its name and the number and types of its arguments");
    } else if (isAny(
        error, kinds.tableNameNotFound(""), kinds.tableNameNotFoundDidYouMean("", ""))) {
      return new HerbrandException(ErrorCode.UNKNOWN_TABLE, problem)
          .withHint("use a name or alias from the FROM clause");
    } else if (isAny(
        error,
        kinds.canNotApplyOp2Type("", "", ""),
        kinds.cannotCastValue("", ""),
        kinds.columnTypeMismatchInSetop(0, ""),
        kinds.condMustBeBoolean(""),
        kinds.havingMustBeBoolean(),
        kinds.illegalMixingOfTypes(),
        kinds.incompatibleCharset("", "", ""),
        kinds.incompatibleTypes(),
        kinds.incompatibleTypesInList(),
        kinds.incompatibleValueType(""))) {
      // The forms that Calcite would list are not those that we accept.
      return CalciteTypes.mismatch(problem.replaceFirst("\\.? Supported form.*", ""));
    }
    HerbrandException invalid = new HerbrandException(ErrorCode.INVALID_STATEMENT, problem);
    if (isAny(error, kinds.notGroupExpr(""))) {
      return invalid.withHint("add it to GROUP BY, or put it inside an aggregate");
    }
    return isAny(error, kinds.columnAmbiguous(""))
        ? invalid.withHint("write table.column")
        : invalid;
  }

  /** Finds our error within what Calcite has thrown, and gives it its place. */
  HerbrandException translate(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof HerbrandException ours) {
        return ours;
      }
      if (cause instanceof StackOverflowError overflow) {
        throw overflow;
      }
      if (cause instanceof CalciteContextException placed) {
        Throwable reason =
            raised.containsKey(placed)
                ? raised.get(placed).get()
                : Objects.requireNonNullElse(placed.getCause(), placed);
        HerbrandException error = reason instanceof HerbrandException ours ? ours : invalid(reason);
        return error.at(
            source.locate(new SqlParserPos(placed.getPosLine(), placed.getPosColumn())));
      }
    }
    // The converter gives up on some valid queries with a bare assertion.
    return failure instanceof CalciteException
        ? invalid(failure)
        : StatementText.notSupported("this form of query")
            .withHint("move its subqueries into a WITH clause, or cast its values to one type");
  }

  private HerbrandException unknownColumn(String name) {
    Set<String> known = columns.get();
    return new HerbrandException(ErrorCode.UNKNOWN_COLUMN, "there is no column " + name)
        .withHint(
            known.isEmpty()
                ? "a text stands in single quotes"
                : known.contains(name)
                    ? "a table that has it is out of reach here, or a subquery has the name twice"
                    : NameHints.among(known, name));
  }

  private static boolean isAny(Resources.Inst error, Resources.Inst... kinds) {
    return Stream.of(kinds).anyMatch(kind -> kind.raw().equals(error.raw()));
  }

  private static HerbrandException invalid(Throwable failure) {
    return new HerbrandException(
        ErrorCode.INVALID_STATEMENT, problemOf(String.valueOf(failure.getMessage())));
  }

  private static String problemOf(String message) {
    return message.lines().findFirst().orElse("").replace(Cte.SCHEMA + ".", "");
  }
}
