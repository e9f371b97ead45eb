package io.herbrand.connectors.csv;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A small table whose names and values look like all that a reader of CSV may take them for. */
record RandomTable(List<Column> columns, List<List<Value>> rows) {
  private static final List<String> NAMES =
      List.of(
          "id",
          "name",
          "a",
          "b",
          "t",
          "n1",
          "c2",
          "total",
          "sum",
          "null",
          "nan",
          "true",
          "2024",
          "1",
          "0",
          "First Name",
          "x,y",
          "x;y",
          "=1+1",
          "say \"hi\"",
          "sep=;",
          "?column?",
          "a@b");

  /** A column draws from one group, so that it often has nothing but look-alikes. */
  private static final List<List<String>> TEXTS =
      List.of(
          NAMES,
          List.of("ann", "bob", "Zürich 東京 😀", "n2", "n17", "c1", "ann@example.org", "A"),
          List.of("1", "2", "-7", "1000", "007", "+49 30 1234", "1.5", "1.50", "1e3", "1.234"),
          List.of("1,5", "1,234.50", "101,102", "1.234,5", "2,000,000", "(1.50)", "1 234,5"),
          List.of("2024-02-29", "1/2/24", "01/02/2024", "Dec 31, 2024", "31.12.2024", "2023.1.2"),
          List.of("true", "FALSE", "t", "f", "WAHR", "12:30", "NaN", "inf", "-Infinity"),
          List.of("NA", "NULL", "\\N", "#N/A", "", " ", "5", "-", "\\."),
          List.of("=1+1", "'=1+1", "''=A1", "'", "'tis", "@SUM(A1)", "-2+cmd|' /C x'!A0", " =1"),
          List.of("'+f(x)", "\t=1", "+1", "-x", "@ann", "＝1", "=", "' =1", "=\"a,b\""),
          List.of(
              "Total", "North Total", "Average", "All", "Source: a, b", "(2 rows)", "sep=", "#x"),
          List.of("\"", "a;b", "a,b", "a\tb", "|", "\r", "\n", "x\r\nTotal,1", "\uFEFFx", " x "));

  private static final List<Domain> DOMAINS =
      List.of(
          Domain.of(Kind.BOOLEAN, "true", "false"),
          Domain.of(Kind.SMALLINT, "1", "2", "3", "0"),
          Domain.of(Kind.INTEGER, "10", "20", "30", "2024", "1999", "-5"),
          Domain.of(Kind.BIGINT, "9223372036854775807", "-9223372036854775807", "987"),
          Domain.of(Kind.DECIMAL, "1.234", "987", "1.1", "1", "0.1234567890123456789012"),
          new Domain(new Type(Kind.DECIMAL, 10, 3), List.of("1.1", "1", "1.234", "1000")),
          Domain.of(Kind.DOUBLE, "1e300", "0.1", "NaN", "-Infinity", "3", "1.2345678901234567e-9"),
          Domain.of(Kind.DOUBLE, "9007199254740994", "123456789012345", "1.234", "1e15"),
          Domain.of(Kind.DATE, "2024-02-29", "0001-01-01", "9999-12-31"),
          Domain.of(Kind.TIME, "00:00", "23:59:59.999999"),
          Domain.of(Kind.TIMESTAMP, "2024-01-01 00:00", "1500-03-01 12:00:00.123456"),
          Domain.of(Kind.TIMESTAMPTZ, "2024-03-01 12:00:00.5+05:45", "1969-12-31 23:59:59Z"),
          Domain.of(Kind.INTERVAL, "1 day", "01:02:03", "-3 months", "100 hours"),
          Domain.of(Kind.UUID, "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"),
          Domain.of(Kind.BYTEA, "\\x", "\\x00ff"),
          new Domain(composite(Kind.ARRAY, "element"), List.of("{}", "{a,NULL,\"b, c\",=1}")),
          new Domain(composite(Kind.ROW, "f1"), List.of("(1.50)", "(\"a \"\"b\")", "()")));

  private record Domain(Type type, List<String> literals) {
    static Domain of(Kind kind, String... literals) {
      return new Domain(Type.of(kind), List.of(literals));
    }
  }

  /** One of its names is a word, as a line of nothing but quoted numbers is a row. */
  static RandomTable of(long seed) {
    Random random = new Random(new Random(seed).nextLong());
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    names.subList(1 + random.nextInt(4), names.size()).clear();
    if (names.stream().allMatch(name -> name.matches("\\d+|true|null|nan|.*[,;\"].*"))) {
      names.set(0, "key");
    }
    List<Column> columns = new ArrayList<>();
    List<Domain> domains = new ArrayList<>();
    for (String name : names) {
      domains.add(
          random.nextBoolean()
              ? pick(DOMAINS, random)
              : new Domain(Type.of(Kind.VARCHAR), pick(TEXTS, random)));
      columns.add(new Column(name, domains.get(columns.size()).type(), true));
    }
    List<List<Value>> rows = new ArrayList<>();
    for (int count = random.nextInt(7); count > 0; count--) {
      int nulls = pick(List.of(0, 0, 0, 3, 10), random);
      List<Value> row = new ArrayList<>();
      for (Domain domain : domains) {
        boolean echo = domain.type().kind() == Kind.VARCHAR && random.nextInt(12) == 0;
        String literal = pick(echo ? names : domain.literals(), random);
        row.add(random.nextInt(10) < nulls ? Value.NULL : Coercion.parse(literal, domain.type()));
      }
      rows.add(row);
    }
    return new RandomTable(columns, rows);
  }

  /**
   * A value that was read with an inferred type, in the type of its column. A file cannot tell a
   * DOUBLE from a DECIMAL, or a UUID from its text; but a text must have stayed one.
   */
  Value restored(Value inferred, int column) {
    Type type = columns.get(column).type();
    return type.kind() == Kind.VARCHAR ? inferred : Coercion.toType(inferred, type);
  }

  private static Type composite(Kind kind, String field) {
    Type.Field text = new Type.Field(field, Type.of(Kind.VARCHAR));
    return new Type(kind, Type.UNBOUNDED, Type.UNBOUNDED, List.of(text));
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
