package io.herbrand.jdbc.differential;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns that an expression may read. */
record Columns(List<Column> all) {
  static final Columns NONE = new Columns(List.of());

  record Column(String sql, Domain domain) {}

  /** Every table and subquery names its columns c0, c1 and so on. */
  static Columns of(String alias, List<Domain> domains) {
    return new Columns(
        IntStream.range(0, domains.size())
            .mapToObj(i -> new Column(alias + ".c" + i, domains.get(i)))
            .toList());
  }

  static String names(int count) {
    return String.join(", ", IntStream.range(0, count).mapToObj(i -> "c" + i).toList());
  }

  Columns and(Columns more) {
    return new Columns(Stream.concat(all.stream(), more.all.stream()).toList());
  }

  List<String> ofType(Domain domain) {
    return all.stream().filter(column -> column.domain == domain).map(Column::sql).toList();
  }

  List<String> texts() {
    return all.stream().map(Column::sql).toList();
  }
}
