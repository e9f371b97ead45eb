package io.herbrand.jdbc.differential;

import static io.herbrand.jdbc.differential.Domain.BIGINT;
import static io.herbrand.jdbc.differential.Domain.BOOLEAN;
import static io.herbrand.jdbc.differential.Domain.DOUBLE;
import static io.herbrand.jdbc.differential.Domain.INTEGER;
import static io.herbrand.jdbc.differential.Domain.TEXT;

import io.herbrand.jdbc.differential.Columns.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Random queries whose answers are not left open: wherever the order of rows counts, all their
 * columns are sorted by.
 */
final class RandomQueries {
  private final Dice dice;
  private final Map<String, List<Domain>> tables;
  private final int nesting;

  /** An item of FROM. */
  private record Source(String sql, Columns columns) {}

  RandomQueries(Dice dice, Map<String, List<Domain>> tables, int nesting) {
    this.dice = dice;
    this.tables = new TreeMap<>(tables);
    this.nesting = nesting;
  }

  boolean mayNest() {
    return nesting > 0;
  }

  RandomQueries nested() {
    return new RandomQueries(dice, tables, nesting - 1);
  }

  RandomExpressions over(Columns columns) {
    return new RandomExpressions(dice, this, columns, dice.below(3) + (dice.oneIn(8) ? 1 : 0));
  }

  String query(List<Domain> types, Columns outer) {
    return switch (dice.below(mayNest() ? 14 : 10)) {
      case 0, 1 -> grouped(types, outer);
      case 2 -> windowed(types, outer);
      case 3 -> select(types, outer) + orderBy(types.size()) + limit();
      case 10, 11 -> setOperation(types, outer);
      case 12 -> with(types, outer);
      case 13 -> recursion(types, outer);
      default -> select(types, outer);
    };
  }

  String subquery(List<Domain> types, Columns outer) {
    return "(" + query(types, outer) + ")";
  }

  /** A subquery of at most one row. */
  String scalar(Domain type, Columns outer) {
    if (dice.oneIn(2)) {
      return "(SELECT * FROM %s s%s LIMIT 1)".formatted(subquery(List.of(type), outer), orderBy(1));
    }
    if (type == TEXT && dice.oneIn(2)) {
      String rows = subquery(List.of(TEXT), outer);
      return dice.of(
              "(SELECT string_agg(c0, '>') FROM (SELECT * FROM %s s%s) o)",
              "ARRAY(SELECT * FROM %s s%s)::text")
          .formatted(rows, orderBy(1));
    }
    Source from = from(outer);
    return "(SELECT %s FROM %s%s)"
        .formatted(over(from.columns).aggregate(type, false), from.sql, where(from, outer));
  }

  String orderBy(int width) {
    return " ORDER BY " + sortKeys(IntStream.rangeClosed(1, width).mapToObj(i -> "" + i).toList());
  }

  private String sortKeys(List<String> keys) {
    return keys.stream()
        .map(key -> key + dice.of("", "", " DESC", " NULLS FIRST", " DESC NULLS LAST"))
        .collect(Collectors.joining(", "));
  }

  private String limit() {
    return dice.of(
        " LIMIT 1", " LIMIT 3", " LIMIT 2 OFFSET 1", " OFFSET 2", " LIMIT 0", " LIMIT {INTEGER:2}");
  }

  private static String items(List<Domain> types, Function<Domain, String> value) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> value.apply(types.get(i)) + " AS c" + i)
        .collect(Collectors.joining(", "));
  }

  private String select(List<Domain> types, Columns outer) {
    if (dice.oneIn(12)) {
      return "SELECT " + items(types, over(outer)::of);
    }
    Source from = from(outer);
    String items = items(types, over(from.columns.and(outer))::of);
    String rest = items + " FROM " + from.sql + where(from, outer);
    return dice.oneIn(15)
        ? "SELECT * FROM (SELECT DISTINCT ON (1) " + rest + orderBy(types.size()) + ") d"
        : dice.of("SELECT ", "SELECT ", "SELECT ", "SELECT DISTINCT ") + rest;
  }

  private String where(Source from, Columns outer) {
    if (!outer.all().isEmpty() && dice.oneIn(2)) {
      return " WHERE " + equality(from.columns, outer);
    }
    return dice.oneIn(2) ? "" : " WHERE " + over(from.columns.and(outer)).of(BOOLEAN);
  }

  private String equality(Columns left, Columns right) {
    Column one = dice.of(left.all());
    List<Column> fitting =
        right.all().stream()
            .filter(
                other ->
                    one.domain().narrower().contains(other.domain())
                        || other.domain().narrower().contains(one.domain()))
            .toList();
    return fitting.isEmpty() ? "true" : one.sql() + " = " + dice.of(fitting).sql();
  }

  private String grouped(List<Domain> types, Columns outer) {
    Source from = from(outer);
    List<Column> keys = new ArrayList<>();
    for (int i = dice.below(3); i > 0; i--) {
      Column key = dice.of(from.columns.all());
      keys.add(
          dice.oneIn(4)
              ? new Column(
                  "coalesce(%s, '%s')".formatted(key.sql(), dice.of(key.domain().texts)),
                  key.domain())
              : key);
    }
    String list = String.join(", ", new Columns(keys).texts());
    String grouping =
        dice.of("%s", "%s", "%s", "ROLLUP (%s)", "CUBE (%s)", "GROUPING SETS (%s, ())")
            .formatted(list);
    List<Column> visible = new ArrayList<>(keys);
    for (Domain type : types) {
      visible.add(new Column(over(from.columns).aggregate(type, false), type));
    }
    visible.add(new Column("count(*)", BIGINT));
    if (!keys.isEmpty() && dice.oneIn(3)) {
      visible.add(new Column("grouping(" + list + ")::integer", INTEGER));
    }
    // A subquery here could read only the keys that are plain columns.
    RandomQueries flat = new RandomQueries(dice, tables, 0);
    Columns groups = new Columns(visible).and(outer);
    return "SELECT %s%s FROM %s%s GROUP BY %s%s"
        .formatted(
            dice.oneIn(8) ? "DISTINCT " : "",
            items(types, flat.over(groups)::of),
            from.sql,
            where(from, outer),
            keys.isEmpty() ? "()" : grouping,
            dice.oneIn(3) ? " HAVING " + flat.over(groups).of(BOOLEAN) : "");
  }

  private String windowed(List<Domain> types, Columns outer) {
    Source from = from(outer);
    Columns own = from.columns;
    String partition = dice.oneIn(2) ? "" : "PARTITION BY " + dice.of(own.texts()) + " ";
    String total = partition + "ORDER BY " + sortKeys(own.texts());
    Function<Domain, String> item =
        type -> dice.oneIn(3) ? over(own).of(type) : windowCall(type, own, partition);
    return "SELECT %s FROM %s%s WINDOW w AS (%s)"
        .formatted(items(types, item), from.sql, where(from, outer), total);
  }

  /** The window w has a total order. Any other has peers, and so takes no function of positions. */
  private String windowCall(Domain type, Columns own, String partition) {
    RandomExpressions values = over(own);
    Column key = dice.of(own.all());
    String peers = partition + "ORDER BY " + sortKeys(List.of(key.sql()));
    if (type == BIGINT && dice.oneIn(2)) {
      return dice.of("row_number() OVER w", "rank() OVER (%s)", "dense_rank() OVER (%s)")
          .formatted(peers);
    } else if (type == DOUBLE && dice.oneIn(4)) {
      return "floor(8 * %s() OVER (%s))".formatted(dice.of("cume_dist", "percent_rank"), peers);
    } else if (type == INTEGER && dice.oneIn(4)) {
      return "ntile(3) OVER w";
    }
    String value = values.of(type);
    return switch (dice.below(6)) {
      case 0 ->
          "%s(%s%s) OVER w"
              .formatted(
                  dice.of("lag", "lead"),
                  value,
                  dice.of("", ", 2", ", 1, " + values.meeting(type)));
      case 1 ->
          dice.of("first_value(%s)", "last_value(%s)", "nth_value(%s, 2)").formatted(value)
              + " OVER (w "
              + frame("ROWS")
              + ")";
      case 2 -> values.aggregate(type, true) + " OVER (w " + frame("ROWS") + ")";
      case 3 -> values.aggregate(type, true) + " OVER (" + dice.of(partition, peers) + ")";
      default ->
          "%s OVER (%s %s)"
              .formatted(
                  values.aggregate(type, true),
                  peers,
                  frame(key.domain().isNumber() ? dice.of("RANGE", "GROUPS") : "GROUPS"));
    };
  }

  private String frame(String unit) {
    return "%s BETWEEN %s AND %s%s"
        .formatted(
            unit,
            dice.of("UNBOUNDED PRECEDING", "2 PRECEDING", "1 PRECEDING", "CURRENT ROW"),
            dice.of("CURRENT ROW", "1 FOLLOWING", "2 FOLLOWING", "UNBOUNDED FOLLOWING"),
            dice.of("", "", "", " EXCLUDE GROUP", " EXCLUDE TIES", " EXCLUDE CURRENT ROW"));
  }

  private String setOperation(List<Domain> types, Columns outer) {
    List<Domain> narrower = types.stream().map(type -> dice.of(type.narrower())).toList();
    List<String> sides = new ArrayList<>(List.of(nested().subquery(types, outer)));
    sides.add(
        dice.below(2),
        dice.oneIn(3)
            ? "SELECT " + items(types, nested().over(outer)::meeting)
            : nested().subquery(narrower, outer));
    return String.join(
        dice.of(" UNION ", " UNION ", " INTERSECT ", " EXCEPT ") + dice.of("", "ALL "), sides);
  }

  private String with(List<Domain> types, Columns outer) {
    List<Domain> columns = dice.domains(3);
    String name = dice.name();
    return "WITH %s AS %s %s"
        .formatted(name, nested().subquery(columns, outer), reading(name, columns, types, outer));
  }

  /** A query of which half the tables are the CTE. */
  private String reading(String cte, List<Domain> columns, List<Domain> types, Columns outer) {
    RandomQueries reader =
        new RandomQueries(dice, Map.of(cte, columns, "t0", tables.get("t0")), nesting - 1);
    return dice.oneIn(3) ? reader.grouped(types, outer) : reader.select(types, outer);
  }

  /** A walk along the first two columns of a table, which carries a value or counts its steps. */
  private String recursion(List<Domain> types, Columns outer) {
    String name = dice.name();
    String table = dice.of("t0", "t1");
    Domain carried = dice.domain();
    List<Domain> columns = List.of(INTEGER, carried, INTEGER);
    RandomQueries inner = nested();
    String edge = dice.name();
    Columns edges = Columns.of(edge, RandomScript.TABLES.get(table));
    Columns step = Columns.of(name, columns).and(edges).and(outer);
    boolean counts = dice.oneIn(2);
    String start =
        "SELECT %s.c0, %s, 0 FROM %s %s WHERE %s"
            .formatted(
                edge,
                inner.over(edges.and(outer)).of(carried),
                table,
                edge,
                inner.over(edges.and(outer)).of(BOOLEAN));
    // Without a count, only values that exist already keep the recursion finite.
    String next = counts ? inner.over(step).of(carried) : inner.over(step).leaf(carried);
    String definition =
        "%s UNION %s SELECT %s.c1, %s, %s FROM %s %s %s %s ON %s.c0 = %s.c0 WHERE %s AND %s"
            .formatted(
                start,
                counts ? dice.of("", "ALL") : "",
                edge,
                next,
                counts ? name + ".c2 + 1" : "0",
                name,
                dice.of("JOIN", "JOIN", "LEFT JOIN"),
                table,
                edge,
                edge,
                name,
                counts ? name + ".c2 < 2" : "true",
                dice.oneIn(2) ? "true" : inner.over(step).of(BOOLEAN));
    String traversal =
        dice.of(
            "",
            "",
            "",
            " CYCLE c0 SET looped USING trail",
            " SEARCH BREADTH FIRST BY c0 SET place");
    return "WITH RECURSIVE %s (c0, c1, c2) AS (%s)%s %s"
        .formatted(name, definition, counts ? traversal : "", reading(name, columns, types, outer));
  }

  private Source from(Columns outer) {
    Source from = source(outer);
    for (int joins = dice.of(List.of(0, 0, 0, 1, 1, nesting)); joins > 0; joins--) {
      from = join(from, outer);
    }
    if (dice.oneIn(12)) {
      Source first = source(outer);
      return new Source(first.sql + ", " + from.sql, first.columns.and(from.columns));
    }
    return from;
  }

  private Source join(Source left, Columns outer) {
    if (mayNest() && dice.oneIn(5)) {
      Source right = derived(left.columns.and(outer));
      Columns both = left.columns.and(right.columns);
      return new Source(
          "%s %s LATERAL %s ON %s"
              .formatted(
                  left.sql,
                  dice.of("JOIN", "LEFT JOIN"),
                  right.sql,
                  dice.oneIn(2) ? "true" : over(both).of(BOOLEAN)),
          both);
    }
    Source right = source(outer);
    if (dice.oneIn(10)) {
      Source nest = join(right, outer);
      right = new Source("(" + nest.sql + ")", nest.columns);
    }
    Columns both = left.columns.and(right.columns);
    if (dice.oneIn(10)) {
      return new Source(left.sql + " CROSS JOIN " + right.sql, both);
    }
    String condition = equality(left.columns, right.columns);
    if (dice.oneIn(3)) {
      condition += dice.of(" AND ", " AND ", " OR ") + over(both.and(outer)).of(BOOLEAN);
    }
    return new Source(left.sql + joinType() + right.sql + " ON " + condition, both);
  }

  private String joinType() {
    return dice.of(" JOIN ", " JOIN ", " LEFT JOIN ", " LEFT JOIN ", " RIGHT JOIN ", " FULL JOIN ");
  }

  private Source source(Columns outer) {
    String alias = dice.name();
    int form = dice.below(16);
    if (form < 3 && mayNest()) {
      return derived(outer);
    } else if (form == 3) {
      List<Domain> types = dice.domains(2);
      RandomExpressions cells = over(outer);
      String first = types.stream().map(cells::of).collect(Collectors.joining(", ", "(", ")"));
      String rest =
          dice.some(
              2,
              () -> types.stream().map(cells::meeting).collect(Collectors.joining(", ", "(", ")")));
      String rows = dice.oneIn(2) ? first + ", " + rest : rest + ", " + first;
      return new Source(
          "(VALUES %s) %s (%s)".formatted(rows, alias, Columns.names(types.size())),
          Columns.of(alias, types));
    } else if (form == 4) {
      String argument = over(outer).leaf(INTEGER);
      String function =
          dice.of("generate_series(1, %s %% 4)", "unnest(ARRAY[%s, 2, NULL])").formatted(argument);
      return new Source(
          function + " WITH ORDINALITY " + alias + " (c0, c1)",
          Columns.of(alias, List.of(INTEGER, BIGINT)));
    } else if (form == 5 && mayNest()) {
      Domain common = dice.domain();
      List<String> sides =
          new ArrayList<>(List.of(nested().subquery(List.of(common), outer) + " l"));
      sides.add(
          dice.below(2),
          nested().subquery(List.of(dice.of(common.narrower()), TEXT), outer) + " r");
      String join =
          dice.oneIn(2)
              ? String.join(joinType(), sides) + " USING (c0)"
              : String.join(" NATURAL" + joinType(), sides);
      return new Source(
          "(SELECT * FROM " + join + ") " + alias, Columns.of(alias, List.of(common, TEXT)));
    }
    String table = dice.of(List.copyOf(tables.keySet()));
    return new Source(table + " " + alias, Columns.of(alias, tables.get(table)));
  }

  private Source derived(Columns outer) {
    String alias = dice.name();
    List<Domain> types = dice.domains(3);
    return new Source(nested().subquery(types, outer) + " " + alias, Columns.of(alias, types));
  }
}
