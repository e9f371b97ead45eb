package io.herbrand.spark.submit.jdbc;

import io.herbrand.connectors.jdbc.Insertion;
import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceDatabase;
import io.herbrand.connectors.jdbc.SourceTable;
import io.herbrand.spark.value.SparkCells;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;

/**
 * Adds a partition to a staging table, and gives the number that marks its rows, if it has any. Of
 * the attempts at a partition, Spark passes on the result of one that has finished.
 */
public record StagingTableWriter(
    DatabaseAccess access, SourceTable table, List<SourceColumn> columns)
    implements FlatMapFunction<Iterator<Row>, Long> {
  private static final int ROWS_AT_A_TIME = 8192;

  @Override
  public Iterator<Long> call(Iterator<Row> rows) {
    if (!rows.hasNext()) {
      return Collections.emptyIterator();
    }
    TaskContext task = TaskContext.get();
    RunContext context = RunContext.following(task::isInterrupted);
    try (SourceDatabase source = access.open()) {
      while (rows.hasNext()) {
        Dictionary dictionary = new Dictionary();
        Rows some = take(rows, task.taskAttemptId(), dictionary);
        source.write(List.of(new Insertion(table, columns, some, null)), dictionary, context);
      }
    }
    return List.of(task.taskAttemptId()).iterator();
  }

  private Rows take(Iterator<Row> rows, long writer, Dictionary dictionary) {
    Rows taken = new Rows(columns.size(), MemoryBudget.unlimited());
    long[] words = new long[columns.size()];
    words[words.length - 1] = dictionary.encodeLong(writer);
    while (taken.size() < ROWS_AT_A_TIME && rows.hasNext()) {
      Row row = rows.next();
      for (int i = 0; i < row.size(); i++) {
        words[i] = dictionary.encode(SparkCells.valueOf(row.get(i)));
      }
      taken.add(words);
    }
    return taken;
  }
}
