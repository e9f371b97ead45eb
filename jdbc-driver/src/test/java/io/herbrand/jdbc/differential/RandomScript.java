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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The statements of one seed: small tables and a recursive view, then reads and writes by turns.
 */
final class RandomScript {
  static final Map<String, List<Domain>> TABLES =
      Map.of(
          "t0", List.of(INTEGER, INTEGER, DECIMAL, TEXT, DATE),
          "t1", List.of(INTEGER, INTEGER, DOUBLE, TEXT, TIMESTAMP),
          "t2", List.of(BIGINT, DECIMAL, BOOLEAN, DATE, TIMESTAMP));

  private static final List<String> NAMES = List.of("t0", "t1", "t2");

  private final Dice dice;
  private final Map<String, List<Domain>> readable = new HashMap<>(TABLES);

  /** A statement. The order of its rows counts only if it is sorted. */
  record Step(String sql, boolean sorted) {}

  RandomScript(long seed) {
    this.dice = new Dice(seed);
    readable.put("v", List.of(INTEGER, INTEGER));
    readable.put("k", List.of(INTEGER, TEXT, DECIMAL));
  }

  List<String> setUp() {
    List<String> statements = new ArrayList<>();
    for (String table : NAMES) {
      List<Domain> types = TABLES.get(table);
      String columns =
          IntStream.range(0, types.size())
              .mapToObj(i -> "c" + i + " " + types.get(i).sql.replace("numeric", "numeric(8, 2)"))
              .collect(Collectors.joining(", "));
      statements.add("CREATE TABLE %s (%s)".formatted(table, columns));
      statements.add(insertValues(table));
      statements.add(insertValues(table));
    }
    statements.add(
        "CREATE TABLE k (c0 integer PRIMARY KEY, c1 varchar(2) NOT NULL, c2 numeric(3, 1) NOT NULL)");
    statements.add("INSERT INTO k VALUES (0, 'a', 1), (1, 'ab', 2.5), (3, 'a', 0), (10, '9', 10)");
    statements.add(
        "CREATE RECURSIVE VIEW v (c0, c1) AS SELECT c0, c1 FROM t0"
            + " UNION SELECT v.c0, t1.c1 FROM v JOIN t1 ON t1.c0 = v.c1");
    return statements;
  }

  /** One query, or a write with the reads that show its effect. */
  List<Step> next() {
    RandomQueries queries = new RandomQueries(dice, readable, dice.of(List.of(0, 1, 1, 1, 2, 2)));
    if (dice.oneIn(12)) {
      String table = dice.of(NAMES);
      List<String> statements =
          new ArrayList<>(List.of(write(table, queries), "TABLE " + table, "TABLE v"));
      if (dice.oneIn(4)) {
        statements.add(0, "BEGIN");
        statements.addAll(List.of(dice.of("COMMIT", "ROLLBACK"), "TABLE " + table));
      }
      // The table stays small, and never stays empty.
      statements.add("DELETE FROM %s WHERE (SELECT count(*) FROM %s) > 8".formatted(table, table));
      statements.add(insertValues(table));
      return statements.stream().map(sql -> new Step(sql, false)).toList();
    }
    List<Domain> types = dice.domains(3);
    String query = queries.query(types, Columns.NONE);
    return dice.oneIn(5) && !query.matches("(?s).*(LIMIT|OFFSET) [^)]*")
        ? List.of(new Step(query + queries.orderBy(types.size()), true))
        : List.of(new Step(query, false));
  }

  private String insertValues(String table) {
    return "INSERT INTO %s VALUES %s".formatted(table, dice.some(4, () -> row(TABLES.get(table))));
  }

  private String row(List<Domain> types) {
    return types.stream()
        .map(
            type ->
                dice.oneIn(7)
                    ? "NULL"
                    : dice.of("'%2$s'", "'%2$s'", "{%s:%s}").formatted(type, dice.of(type.texts)))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private String write(String table, RandomQueries queries) {
    List<Domain> types = TABLES.get(table);
    Columns own = Columns.of(table, types);
    int column = dice.below(types.size());
    Domain type = types.get(column);
    String assignment = "c" + column + " = ";
    String other = dice.of("t0", "t1");
    return switch (dice.below(5)) {
      case 0 ->
          "INSERT INTO %s (c%d) SELECT %s FROM %s s ORDER BY 1 LIMIT 3"
              .formatted(
                  table,
                  column,
                  small(type, "s.c0"),
                  queries.subquery(List.of(type), Columns.NONE));
      case 1 -> "DELETE FROM %s WHERE %s".formatted(table, queries.over(own).of(BOOLEAN));
      case 2 ->
          "DELETE FROM %s USING %s o WHERE o.c1 = %s.c0 AND %s"
              .formatted(
                  table,
                  other,
                  table,
                  queries.over(own.and(Columns.of("o", TABLES.get(other)))).of(BOOLEAN));
      case 3 ->
          "UPDATE %s SET %s FROM (SELECT c0, count(*) AS c1 FROM %s GROUP BY c0) o WHERE o.c0 = %s.c0"
              .formatted(
                  table,
                  assignment
                      + small(
                          type,
                          queries
                              .over(own.and(Columns.of("o", List.of(INTEGER, BIGINT))))
                              .of(type)),
                  other,
                  table);
      default ->
          "UPDATE %s SET %s WHERE %s"
              .formatted(
                  table,
                  assignment + small(type, queries.over(own).of(type)),
                  queries.over(own).of(BOOLEAN));
    };
  }

  /** Keeps stored values from growing with each write. */
  private static String small(Domain type, String value) {
    return switch (type) {
      case INTEGER, BIGINT -> value + " % 11";
      case DECIMAL, DOUBLE -> "floor(%s * 4)::bigint %% 44 / 4.0".formatted(value);
      case TEXT -> "left(" + value + ", 3)";
      default -> value;
    };
  }
}
