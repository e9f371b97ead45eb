package io.herbrand.spark.eval;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.spark.store.StoredPredicate;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.TermBytes;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;

/**
 * The predicates that every executor gets whole, for a recursion that runs inside tasks. They
 * travel as blocks of {@link TermBytes}, and become words once in each executor, for all its tasks.
 */
record BroadcastInputs(Broadcast<byte[][]> blocks, Map<Predicate, Span> spans)
    implements Serializable, AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 20;

  /** By the executor's copy of the blocks, so an entry goes when Spark drops the broadcast. */
  private static final Map<byte[][], EncodedInputs> LOADED = new WeakHashMap<>();

  /** Which of the blocks are a predicate's. */
  record Span(int from, int to) implements Serializable {}

  /** Nobody may add to the dictionary: tasks fork it. */
  record EncodedInputs(Dictionary dictionary, Map<Predicate, Relation> relations) {}

  static BroadcastInputs broadcast(Map<Predicate, StoredPredicate> inputs, CheckpointStore store) {
    List<byte[]> blocks = new ArrayList<>();
    Map<Predicate, Span> spans = new HashMap<>();
    inputs.forEach(
        (predicate, stored) -> {
          List<ColumnForm> forms = stored.layout().forms();
          MapPartitionsFunction<Row, byte[]> encode = rows -> blocksOf(rows, forms).iterator();
          int from = blocks.size();
          blocks.addAll(
              stored.rows(store).mapPartitions(encode, Encoders.BINARY()).collectAsList());
          spans.put(predicate, new Span(from, blocks.size()));
        });
    // Only arrays: a broadcast goes through the application's serializer, and Kryo writes no
    // record.
    JavaSparkContext context = JavaSparkContext.fromSparkContext(store.session().sparkContext());
    return new BroadcastInputs(context.broadcast(blocks.toArray(byte[][]::new)), spans);
  }

  private static List<byte[]> blocksOf(Iterator<Row> rows, List<ColumnForm> forms) {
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

  EncodedInputs load() {
    byte[][] bytes = blocks.value();
    synchronized (LOADED) {
      return LOADED.computeIfAbsent(bytes, this::decode);
    }
  }

  @Override
  public void close() {
    blocks.destroy();
  }

  private EncodedInputs decode(byte[][] bytes) {
    Dictionary dictionary = new Dictionary();
    Map<Predicate, Relation> relations = new HashMap<>();
    spans.forEach(
        (predicate, span) -> {
          List<byte[]> own = Arrays.asList(bytes).subList(span.from(), span.to());
          relations.put(predicate, rowsOf(own, predicate.arity(), dictionary));
        });
    return new EncodedInputs(dictionary, relations);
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
