package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.catalog.NameHints;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.validate.desugar.ColumnNaming;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Turns Calcite's failures into ours. They have no codes, so the kind is read from the message.
 *
 * @param tables the row types of all that the statement reads, for hints
 */
record CalciteErrors(StatementText source, Collection<RelDataType> tables) {
  private static final Pattern UNKNOWN_COLUMN = Pattern.compile("Column '(.*?)' not found.*");
  private static final Pattern UNKNOWN_FUNCTION =
      Pattern.compile("No match found for function signature (.*)");
  private static final Pattern MISMATCH =
      Pattern.compile(
          "Cannot apply|Cast function|[Tt]ype mismatch|compatible types|must be a condition|Illegal mixing");

  HerbrandException translate(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof HerbrandException ours) {
        return ours;
      }
      if (cause instanceof StackOverflowError overflow) {
        throw overflow;
      }
      if (cause instanceof CalciteContextException placed) {
        SqlParserPos position = new SqlParserPos(placed.getPosLine(), placed.getPosColumn());
        if (placed.getCause() instanceof HerbrandException ours) {
          return ours.at(source.locate(position));
        }
        Throwable reason = Objects.requireNonNullElse(placed.getCause(), placed);
        return classify(String.valueOf(reason.getMessage())).at(source.locate(position));
      }
    }
    if (failure instanceof CalciteException) {
      return classify(String.valueOf(failure.getMessage()));
    }
    // The converter gives up on some valid queries with a bare assertion.
    return StatementText.notSupported("this form of query")
        .withHint("move its subqueries into a WITH clause, or cast its values to one type");
  }

  private HerbrandException classify(String message) {
    String problem = message.lines().findFirst().orElse("").replace(Cte.SCHEMA + ".", "");
    Matcher column = UNKNOWN_COLUMN.matcher(problem);
    if (column.matches()) {
      Set<String> known = new LinkedHashSet<>();
      tables.forEach(
          table -> table.getFieldNames().forEach(name -> known.add(ColumnNaming.shown(name))));
      return new HerbrandException(
              ErrorCode.UNKNOWN_COLUMN, "there is no column " + column.group(1))
          .withHint(
              known.isEmpty()
                  ? "a text stands in single quotes"
                  : known.contains(column.group(1))
                      ? "a table that has it is out of reach here, or a subquery has the name twice"
                      : NameHints.among(known, column.group(1)));
    }
    Matcher function = UNKNOWN_FUNCTION.matcher(problem);
    if (function.matches()) {
      return StatementText.notSupported("the function " + function.group(1).replaceAll("[<>]", ""))
          .withHint("check its name and the number and types of its arguments");
    }
    if (problem.startsWith("Table '") && problem.contains("not found")) {
      return new HerbrandException(ErrorCode.UNKNOWN_TABLE, problem)
          .withHint("use a name or alias from the FROM clause");
    }
    if (MISMATCH.matcher(problem).find()) {
      return new HerbrandException(
              ErrorCode.TYPE_MISMATCH, problem.replaceFirst("\\.? Supported form.*", ""))
          .withHint("convert a value with CAST(value AS type)");
    }
    HerbrandException error = new HerbrandException(ErrorCode.INVALID_STATEMENT, problem);
    if (problem.endsWith("is not being grouped")) {
      return error.withHint("add it to GROUP BY, or put it inside an aggregate");
    }
    return problem.endsWith("is ambiguous") ? error.withHint("write table.column") : error;
  }
}
