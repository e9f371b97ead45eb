package io.herbrand.spark.eval;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.spark.store.Store;
import io.herbrand.spark.store.Stored;
import io.herbrand.spark.value.Form;
import io.herbrand.spark.value.TermBytes;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Predicates that every executor gets whole. They travel as blocks of {@link TermBytes}, and become
 * words once in each executor, for all its tasks.
 */
final class SharedInputs implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int BLOCK_BYTES = 1 << 20;

  private final Map<Predicate, List<byte[]>> blocks;
  private transient @Nullable Loaded loaded;

  /** Nobody may add to the dictionary: tasks fork it. */
  record Loaded(Dictionary dictionary, Map<Predicate, Relation> relations) {}

  private SharedInputs(Map<Predicate, List<byte[]>> blocks) {
    this.blocks = blocks;
  }

  static SharedInputs collect(Map<Predicate, Stored> inputs, Store store) {
    Map<Predicate, List<byte[]>> blocks = new HashMap<>();
    inputs.forEach(
        (predicate, stored) -> {
          List<Form> forms = stored.layout().forms();
          MapPartitionsFunction<Row, byte[]> encode = rows -> blocksOf(rows, forms).iterator();
          blocks.put(
              predicate,
              new ArrayList<>(
                  stored.rows(store).mapPartitions(encode, Encoders.BINARY()).collectAsList()));
        });
    return new SharedInputs(blocks);
  }

  private static List<byte[]> blocksOf(Iterator<Row> rows, List<Form> forms) {
    List<byte[]> blocks = new ArrayList<>();
    while (rows.hasNext()) {
      TermBytes block = new TermBytes();
      while (rows.hasNext() && block.length() < BLOCK_BYTES) {
        Row row = rows.next();
        for (int column = 0; column < forms.size(); column++) {
          block.append(forms.get(column).valueOf(row.get(column)));
        }
        if (forms.isEmpty()) {
          block.append(Value.TRUE);
        }
      }
      blocks.add(block.toArray());
    }
    return blocks;
  }

  synchronized Loaded load() {
    if (loaded == null) {
      Dictionary dictionary = new Dictionary();
      Map<Predicate, Relation> relations = new HashMap<>();
      blocks.forEach(
          (predicate, bytes) ->
              relations.put(predicate, rowsOf(bytes, predicate.arity(), dictionary)));
      loaded = new Loaded(dictionary, relations);
    }
    return loaded;
  }

  private static Rows rowsOf(List<byte[]> blocks, int arity, Dictionary dictionary) {
    Rows rows = new Rows(arity, MemoryBudget.unlimited());
    long[] words = new long[Math.max(1, arity)];
    for (byte[] block : blocks) {
      ByteBuffer in = ByteBuffer.wrap(block);
      while (in.hasRemaining()) {
        for (int column = 0; column < words.length; column++) {
          words[column] = dictionary.encode(TermBytes.next(in));
        }
        rows.add(words);
      }
    }
    return rows;
  }
}
