package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.InstanceFolder.CsvFile;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.util.ArrayList;
import java.util.List;

/** The systems that are reached through JDBC, and how each loads its tables. */
public enum SqlSystem {
  HERBRAND("Herbrand", WorkloadLanguage.HERBRAND_SQL),
  DUCKDB("DuckDB", WorkloadLanguage.DUCKDB_SQL),
  H2("H2", WorkloadLanguage.H2_SQL),
  POSTGRESQL("PostgreSQL", WorkloadLanguage.POSTGRESQL_SQL);

  private final String title;
  private final WorkloadLanguage dialect;

  SqlSystem(String title, WorkloadLanguage dialect) {
    this.title = title;
    this.dialect = dialect;
  }

  public String title() {
    return title;
  }

  public Contender on(int threads) {
    return new JdbcContender(this, threads);
  }

  WorkloadLanguage dialect() {
    return dialect;
  }

  /** The row stores build no index for a join, so they are given one on each first column. */
  List<String> loading(InstanceFolder folder) {
    List<String> statements = new ArrayList<>();
    for (CsvFile file : folder.files()) {
      String table = file.table();
      String create = "CREATE TABLE %s (%s)".formatted(table, String.join(", ", file.columns()));
      String copy = "COPY %s FROM '%s' (FORMAT csv, HEADER)".formatted(table, file.fileName());
      String read = "INSERT INTO %s SELECT * FROM CSVREAD('%s')".formatted(table, file.fileName());
      String index =
          "CREATE INDEX %s_key ON %s (%s)".formatted(table, table, file.columnNames().get(0));
      statements.addAll(
          switch (this) {
            case HERBRAND, DUCKDB -> List.of(create, copy);
            case H2 -> List.of(create, read, index, "ANALYZE TABLE " + table);
            case POSTGRESQL ->
                List.of("DROP TABLE IF EXISTS " + table, create, copy, index, "ANALYZE " + table);
          });
    }
    return statements;
  }
}
