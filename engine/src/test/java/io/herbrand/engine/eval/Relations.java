package io.herbrand.engine.eval;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;

/** Between lists of values and relations of words. */
final class Relations {
  private Relations() {}

  static Relation of(int arity, List<List<Value>> values, Dictionary dictionary) {
    Rows rows = new Rows(arity, MemoryBudget.unlimited());
    for (List<Value> row : values) {
      rows.add(row.stream().mapToLong(dictionary::encode).toArray());
    }
    return rows;
  }

  static List<List<Value>> values(Relation relation, Dictionary dictionary) {
    List<List<Value>> rows = new ArrayList<>();
    long[] word = new long[1];
    for (int row = 0; row < relation.size(); row++) {
      List<Value> values = new ArrayList<>();
      for (int column = 0; column < relation.arity(); column++) {
        relation.read(column, row, 1, word);
        values.add(dictionary.decode(word[0]));
      }
      rows.add(values);
    }
    return rows;
  }
}
