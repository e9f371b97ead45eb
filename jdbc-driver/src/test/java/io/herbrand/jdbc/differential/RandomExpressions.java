package io.herbrand.jdbc.differential;

import static io.herbrand.jdbc.differential.Domain.BIGINT;
import static io.herbrand.jdbc.differential.Domain.BOOLEAN;
import static io.herbrand.jdbc.differential.Domain.DATE;
import static io.herbrand.jdbc.differential.Domain.DECIMAL;
import static io.herbrand.jdbc.differential.Domain.DOUBLE;
import static io.herbrand.jdbc.differential.Domain.INTEGER;
import static io.herbrand.jdbc.differential.Domain.TEXT;
import static io.herbrand.jdbc.differential.Domain.TIMESTAMP;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Random expressions of a given type. Whatever can fail stands behind a guard, so an error is a
 * fault. A parameter is written {@code {TYPE:text}}, or {@code {TYPE}} for a NULL.
 */
final class RandomExpressions {
  /** In a template, {@code #TYPE} is an operand, and {@code ~TYPE} one that widens to the type. */
  private static final Pattern HOLE = Pattern.compile("([#~])([A-Z]+)");

  private final Dice dice;
  private final RandomQueries queries;
  private final Columns columns;
  private final int depth;

  RandomExpressions(Dice dice, RandomQueries queries, Columns columns, int depth) {
    this.dice = dice;
    this.queries = queries;
    this.columns = columns;
    this.depth = depth;
  }

  String of(Domain type) {
    if (depth <= 0 || dice.oneIn(type == BOOLEAN ? 10 : 3)) {
      return leaf(type);
    }
    RandomExpressions inner = new RandomExpressions(dice, queries, columns, depth - 1);
    if (dice.oneIn(type == BOOLEAN ? 8 : 3)) {
      return inner.choice(type);
    }
    if (queries.mayNest() && dice.oneIn(type == BOOLEAN ? 4 : 7)) {
      return type == BOOLEAN ? inner.subqueryTest() : queries.nested().scalar(type, columns);
    }
    return "(" + (type == BOOLEAN ? inner.test() : inner.computed(type)) + ")";
  }

  /** What meets a value of the type and takes that type: also a quoted literal, or a NULL. */
  String meeting(Domain type) {
    return switch (dice.below(12)) {
      case 0 -> "NULL";
      case 1, 2, 3 -> "'" + dice.of(type.texts) + "'";
      default -> of(dice.of(type.narrower()));
    };
  }

  String leaf(Domain type) {
    List<String> candidates = columns.ofType(type);
    if (!candidates.isEmpty() && !dice.oneIn(5)) {
      return dice.of(candidates);
    }
    String text = dice.of(type.texts);
    if (dice.oneIn(4)) {
      return "{" + type + (dice.oneIn(8) && type != TIMESTAMP ? "" : ":" + text) + "}";
    }
    if (dice.oneIn(10)) {
      return "NULL::" + type.sql;
    }
    return switch (type) {
      case INTEGER, BOOLEAN -> "(" + text + ")";
      case DECIMAL -> "(" + text + (text.contains(".") ? "" : dice.of(".", ".0", "e0")) + ")";
      default -> "'" + text + "'::" + type.sql;
    };
  }

  /** Values that meet in the type, one of which has it. */
  private List<String> values(Domain type, int count) {
    List<String> values = new ArrayList<>();
    while (values.size() < count - 1) {
      values.add(meeting(type));
    }
    values.add(dice.below(count), of(type));
    return values;
  }

  private String choice(Domain type) {
    List<String> v = values(type, 2 + dice.below(2));
    Domain subject = dice.domain();
    return switch (dice.below(6)) {
      case 0, 1 -> dice.of("coalesce", "coalesce", "greatest", "least") + list(v);
      case 2 -> "nullif(%s, %s)".formatted(of(type), meeting(type));
      case 3 ->
          "CASE %s WHEN %s THEN %s WHEN %s THEN %s END"
              .formatted(of(subject), meeting(subject), of(type), meeting(subject), meeting(type));
      default ->
          "CASE WHEN %s THEN %s ELSE %s END"
              .formatted(of(BOOLEAN), v.get(0), v.size() == 2 ? v.get(1) : of(type));
    };
  }

  private String computed(Domain type) {
    if (type.isNumber() && !dice.oneIn(3)) {
      List<String> v = values(type, 2);
      String divisor = leaf(type);
      return switch (dice.below(type == INTEGER || type == BIGINT ? 7 : 5)) {
        case 0, 1 -> v.get(0) + dice.of(" + ", " - ") + v.get(1);
        case 2 -> leaf(type) + " * " + meeting(type);
        case 3 -> of(type) + " / " + dice.of("2", "4", "'2'");
        case 4 -> dice.of("-", "abs") + "(" + of(type) + ")";
        case 5 -> of(type) + dice.of(" / ", " % ") + "nullif(" + of(INTEGER) + ", 0)";
        default -> guarded(type, divisor);
      };
    }
    return fill(
        switch (type) {
          case INTEGER ->
              dice.of(
                  "length(#TEXT)",
                  "#DATE - #DATE",
                  "#DECIMAL::integer",
                  "#DOUBLE::integer",
                  "#BOOLEAN::integer",
                  "strpos(#TEXT, 'b')",
                  "cardinality(ARRAY[#INTEGER, ~INTEGER])",
                  "(ARRAY[#INTEGER, ~INTEGER])[#INTEGER]");
          case BIGINT -> "#INTEGER::bigint";
          case DECIMAL ->
              dice.of(
                  "round(#DECIMAL)",
                  "floor(#DECIMAL)",
                  "#INTEGER::numeric",
                  "#DOUBLE::numeric",
                  "#DECIMAL % 2",
                  "extract(day FROM #DATE)",
                  "#INTEGER / 4.");
          case DOUBLE ->
              dice.of("#DECIMAL::float8", "ceil(#DOUBLE)", "round(#DOUBLE)", "#INTEGER::float8");
          case TEXT ->
              dice.of(
                  "#TEXT || ~TEXT",
                  "#TEXT || #INTEGER",
                  "upper(#TEXT)",
                  "#INTEGER::text",
                  "#DATE::text",
                  "left(#TEXT, #INTEGER)",
                  "concat(#TEXT, #INTEGER)",
                  "replace(#TEXT, 'a', #TEXT)",
                  "substring(#TEXT FROM #INTEGER FOR 2)",
                  "ROW(#INTEGER, #TEXT)::text");
          case DATE -> dice.of("#DATE + #INTEGER", "#DATE - #INTEGER", "#TIMESTAMP::date");
          default ->
              dice.of(
                  "#DATE + interval '1 month'",
                  "#TIMESTAMP - interval '12 hours'",
                  "#DATE::timestamp",
                  "date_trunc('month', #TIMESTAMP)",
                  "#TIMESTAMP + #INTEGER * interval '1 day'");
        });
  }

  /** A division that only its guard keeps from failing, maybe inside a subquery. */
  private String guarded(Domain type, String divisor) {
    String quotient = of(type) + " / " + divisor;
    return dice.oneIn(2)
        ? "CASE WHEN %s <> 0 THEN %s END".formatted(divisor, quotient)
        : "CASE %s WHEN 0 THEN 0 ELSE (SELECT %s FROM t0 LIMIT 1) END".formatted(divisor, quotient);
  }

  private String test() {
    Domain type = dice.domain();
    List<String> v = values(type, 2);
    return switch (dice.below(14)) {
      case 0, 1, 2, 3 -> v.get(0) + " " + comparison() + " " + v.get(1);
      case 4 -> v.get(0) + dice.of(" IS ", " IS NOT ") + "DISTINCT FROM " + v.get(1);
      case 5 -> of(type) + dice.of(" IN (", " NOT IN (") + dice.some(3, () -> meeting(type)) + ")";
      case 6 ->
          "%s %s %s AND %s"
              .formatted(
                  of(type),
                  dice.of("BETWEEN", "NOT BETWEEN", "BETWEEN SYMMETRIC"),
                  meeting(type),
                  meeting(type));
      case 7 -> of(type) + dice.of(" IS NULL", " IS NOT NULL");
      case 8 ->
          "(%s, %s) %s (%s, %s)"
              .formatted(v.get(0), of(INTEGER), comparison(), v.get(1), meeting(INTEGER));
      case 9 ->
          "%s %s %s (ARRAY[%s])"
              .formatted(meeting(type), comparison(), dice.of("ANY", "ALL"), String.join(", ", v));
      case 10 ->
          fill(
              dice.of(
                  "#TEXT LIKE 'a%'",
                  "#TEXT NOT ILIKE '%b'",
                  "#BOOLEAN IS NOT TRUE",
                  "#BOOLEAN IS FALSE",
                  "(#INTEGER, #TEXT) IN ((1, 'a'), (~INTEGER, ~TEXT))"));
      default -> fill(dice.of("#BOOLEAN AND ~BOOLEAN", "~BOOLEAN OR #BOOLEAN", "NOT #BOOLEAN"));
    };
  }

  private String subqueryTest() {
    RandomQueries inner = queries.nested();
    Domain type = dice.domain();
    Domain other = dice.of(type.narrower());
    List<Domain> pair = List.of(dice.domain(), INTEGER);
    String row = "(%s, %s)".formatted(of(pair.get(0)), meeting(INTEGER));
    String quantifier = " " + comparison() + dice.of(" ANY ", " ALL ");
    String test =
        switch (dice.below(6)) {
          case 0, 1 -> dice.of("EXISTS ", "NOT EXISTS ") + inner.subquery(dice.domains(2), columns);
          case 2 ->
              of(type)
                  + dice.of(" IN ", " NOT IN ", quantifier)
                  + inner.subquery(List.of(other), columns);
          case 3 ->
              meeting(type)
                  + dice.of(" IN ", " NOT IN ", quantifier)
                  + inner.subquery(List.of(type), columns);
          case 4 -> row + dice.of(" IN ", " NOT IN ", quantifier) + inner.subquery(pair, columns);
          default ->
              "%s %s (SELECT * FROM %s s ORDER BY 1, 2 LIMIT 1)"
                  .formatted(row, comparison(), inner.subquery(pair, columns));
        };
    return "(" + test + ")";
  }

  /** An aggregate's call, which may also stand before OVER. */
  String aggregate(Domain type, boolean windowed) {
    String distinct = !windowed && dice.oneIn(4) ? "DISTINCT " : "";
    String filter = dice.oneIn(4) ? " FILTER (WHERE " + of(BOOLEAN) + ")" : "";
    List<String> divisors = columns.ofType(INTEGER);
    if (type == BIGINT && !divisors.isEmpty() && dice.oneIn(6)) {
      String divisor = dice.of(divisors);
      return "sum(%s / %s) FILTER (WHERE %s <> 0)".formatted(of(INTEGER), divisor, divisor);
    }
    if (type == TEXT && !windowed && dice.oneIn(2) && !columns.ofType(TEXT).isEmpty()) {
      String text = dice.of(columns.ofType(TEXT));
      return "string_agg(%s%s, ',' ORDER BY %s%s)%s"
          .formatted(distinct, text, text, dice.of("", " DESC"), filter);
    }
    String call =
        switch (type) {
          case BIGINT -> dice.of("count(*)", "count(@#TEXT)", "count(@#DECIMAL)", "sum(@#INTEGER)");
          case DECIMAL -> dice.of("sum(@#DECIMAL)", "sum(@#BIGINT)", "max(@#DECIMAL)");
          case DOUBLE -> dice.of("sum(@#DOUBLE)", "min(@#DOUBLE)");
          case BOOLEAN -> dice.of("bool_and", "bool_or", "every") + "(@#BOOLEAN)";
          default -> dice.of("min", "max") + "(@#" + type + ")";
        };
    return fill(call.replace("@", distinct)) + filter;
  }

  private String comparison() {
    return dice.of("=", "=", "<>", "<", "<=", ">", ">=");
  }

  private String fill(String template) {
    return HOLE.matcher(template)
        .replaceAll(
            hole -> {
              Domain type = Domain.valueOf(hole.group(2));
              return Matcher.quoteReplacement(hole.group(1).equals("#") ? of(type) : meeting(type));
            });
  }

  private static String list(List<String> values) {
    return "(" + String.join(", ", values) + ")";
  }
}
