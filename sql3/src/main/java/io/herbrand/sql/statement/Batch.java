package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Store;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.util.List;
import java.util.function.Function;

/** Runs a write once for each of many lists of parameters, as one change. */
@FunctionalInterface
public interface Batch {
  /** Puts the rows that each entry wrote into {@code counts}, and returns where they all lead. */
  Catalog apply(Execution execution, List<List<Value>> entries, long[] counts);

  /** The batch in which each entry is a statement of its own, and sees those before it. */
  static Batch repeating(Function<Execution, Store.Change> action) {
    return (execution, entries, counts) -> {
      Catalog catalog = execution.catalog();
      for (int i = 0; i < entries.size(); i++) {
        try {
          execution.cancellation().check();
          Store.Change change = action.apply(execution.on(catalog).with(entries.get(i)));
          catalog = change.catalog();
          counts[i] = change.rowCount();
        } catch (HerbrandException e) {
          throw inEntry(i, e);
        }
      }
      return catalog;
    };
  }

  /** The failure, with the number of the entry that it happened in. */
  static HerbrandException inEntry(int index, HerbrandException failure) {
    String problem = failure.problem() + ", in entry " + (index + 1) + " of the batch";
    HerbrandException named = new HerbrandException(failure.code(), problem).at(failure.location());
    String hint = failure.hint();
    return hint == null ? named : named.withHint(hint);
  }
}
