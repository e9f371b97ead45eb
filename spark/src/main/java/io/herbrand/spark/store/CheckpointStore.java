package io.herbrand.spark.store;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The checkpoints of one run, and the session that computes them. The session is our own, so that
 * no setting of the application changes an answer, and none of ours reaches the application.
 */
public final class CheckpointStore implements AutoCloseable {
  private static final long PARTITION_BYTES = 128L << 20;

  /** Spark's own default. Adaptive execution merges those that turn out small. */
  private static final int ADAPTIVE_PARTITIONS = 200;

  private final SparkSession session;
  private final SizeSettings settings;
  private final Set<CheckpointedRows> live = Collections.newSetFromMap(new IdentityHashMap<>());
  private int partitions;

  public CheckpointStore(SparkSession application) {
    settings = SizeSettings.of(application);
    session = application.newSession();
    partitions = Math.max(1, settings.partitions());
    // Integer division must give NULL for a zero, so that the engine can raise its own error.
    session.conf().set("spark.sql.ansi.enabled", false);
    // The older classes have another calendar.
    session.conf().set("spark.sql.datetime.java8API.enabled", true);
    // Every size is known here, so only our hints and adaptive execution broadcast.
    session.conf().set(SizeSettings.BROADCAST, -1);
    session.conf().set("spark.sql.adaptive.autoBroadcastJoinThreshold", settings.broadcastBytes());
    session.conf().set("spark.sql.crossJoin.enabled", true);
    planOnce();
  }

  public SparkSession session() {
    return session;
  }

  public SizeSettings settings() {
    return settings;
  }

  /** For queries that run once. Spark adapts them to the sizes that it meets. */
  public void planOnce() {

    int most = Math.max(ADAPTIVE_PARTITIONS, partitionsFor(0));
    session.conf().set("spark.sql.adaptive.enabled", true);
    session.conf().set(SizeSettings.PARTITIONS, settings.partitions() > 0 ? partitions : most);
  }

  /**
   * For the next round of a recursion over so many bytes. Adaptive execution would give each round
   * other partitions, and so move all earlier rows again.
   */
  public void planRound(long bytes) {

    session.conf().set("spark.sql.adaptive.enabled", false);
    session.conf().set(SizeSettings.PARTITIONS, partitionsFor(bytes));
  }

  /** How many partitions the current round has. */
  public int partitions() {
    return partitions;
  }

  /** Raises that number if executors have joined or rows have piled up, unless it was chosen. */
  public int partitionsFor(long bytes) {
    if (settings.partitions() == 0) {
      partitions = Math.max(partitions, session.sparkContext().defaultParallelism());
      while (bytes / partitions > PARTITION_BYTES) {
        partitions *= 2;
      }
    }
    return partitions;
  }

  /** Computes rows, which are in a layout, and keeps them until they are dropped. */
  public RowPiece keep(Dataset<Row> rows, ColumnLayout layout) {
    return new RowPiece(this, checkpoint(rows), layout);
  }

  /**
   * Encoders take their classes for dates from the thread's active session, not from their query.
   */
  public <T> T inSession(Supplier<T> work) {
    return session.withActive(work::get);
  }

  public Dataset<Row> union(List<Dataset<Row>> parts, ColumnLayout layout) {
    if (parts.isEmpty()) {
      return session.createDataFrame(List.<Row>of(), layout.schema());
    }
    // By halves, since Spark analyses the whole plan again for each step.
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0)
        : union(parts.subList(0, half), layout)
            .union(union(parts.subList(half, parts.size()), layout));
  }

  /** Drops all pieces. */
  @Override
  public void close() {
    List.copyOf(live).forEach(this::release);
  }

  CheckpointedRows checkpoint(Dataset<Row> rows) {
    CheckpointedRows checkpoint = CheckpointedRows.of(rows, session);
    live.add(checkpoint);
    return checkpoint;
  }

  void release(CheckpointedRows checkpoint) {
    if (live.remove(checkpoint)) {
      checkpoint.release();
    }
  }
}
