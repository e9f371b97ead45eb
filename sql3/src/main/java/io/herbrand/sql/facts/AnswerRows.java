package io.herbrand.sql.facts;

import io.herbrand.storage.relation.RowSorter;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The answer of a query over facts as a set of rows, ready to be printed. Each distinct value is
 * compared and written only once.
 */
public final class AnswerRows {
  private final String[] texts;

  /** With the rank of each value among all those of the answer. */
  private final List<int[]> rows = new ArrayList<>();

  public AnswerRows(Iterator<List<Value>> given, FactTables tables) {
    Map<Value, Integer> numbers = new LinkedHashMap<>();
    while (given.hasNext()) {
      List<Value> row = given.next();
      int[] numbered = new int[row.size()];
      Arrays.setAll(numbered, i -> numbers.computeIfAbsent(row.get(i), unseen -> numbers.size()));
      rows.add(numbered);
    }
    List<Value> values = List.copyOf(numbers.keySet());
    int[] ranks = ranksOf(values);
    texts = new String[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      texts[ranks[i]] = tables.write(values.get(i));
    }
    rows.forEach(row -> Arrays.setAll(row, i -> ranks[row[i]]));
  }

  /** Each row where it first came. */
  public Iterable<List<String>> asGiven() {
    return () -> rows.stream().map(this::written).distinct().iterator();
  }

  /** Each row once, in ascending order. */
  public Iterable<List<String>> sorted() {
    rows.sort(Arrays::compare);
    return () ->
        IntStream.range(0, rows.size())
            .filter(i -> i == 0 || !Arrays.equals(rows.get(i - 1), rows.get(i)))
            .mapToObj(i -> written(rows.get(i)))
            .iterator();
  }

  private List<String> written(int[] row) {
    String[] written = new String[row.length];
    Arrays.setAll(written, i -> texts[row[i]]);
    return Arrays.asList(written);
  }

  private static int[] ranksOf(List<Value> values) {
    Dictionary dictionary = new Dictionary();
    long[] words = values.stream().mapToLong(dictionary::encode).toArray();
    int[] order = RowSorter.byValue(words, dictionary);
    int[] ranks = new int[words.length];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[order[rank]] = rank;
    }
    return ranks;
  }
}
