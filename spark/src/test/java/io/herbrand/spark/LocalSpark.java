package io.herbrand.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** One Spark in local mode, for all tests of a JVM. */
public final class LocalSpark {
  private LocalSpark() {}

  /** A session with settings of its own. */
  public static SparkSession session() {
    SparkSession session =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            // It can write less than the default one, which the checks on a cluster use.
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config(
                "spark.sql.warehouse.dir",
                Path.of("target", "warehouse").toAbsolutePath().toString())
            .getOrCreate()
            .newSession();
    session.conf().set("spark.sql.shuffle.partitions", 2);
    session.conf().set("spark.sql.datetime.java8API.enabled", true);
    return session;
  }

  /** A DataFrame from a schema such as {@code a LONG, b STRING} and the cells of all rows. */
  static Dataset<Row> table(SparkSession session, String schema, Object... cells) {
    StructType type = StructType.fromDDL(schema);
    List<Row> rows = new ArrayList<>();
    for (int from = 0; from < cells.length; from += type.size()) {
      rows.add(RowFactory.create(Arrays.copyOfRange(cells, from, from + type.size())));
    }
    return session.createDataFrame(rows, type);
  }

  /** Each row as its cells with commas between them. */
  static List<String> lines(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString(",")).sorted().toList();
  }
}
