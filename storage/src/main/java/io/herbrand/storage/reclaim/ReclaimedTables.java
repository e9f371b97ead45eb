package io.herbrand.storage.reclaim;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.pool.StringPool;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The tables of a database without the garbage that is worth removing.
 *
 * @param dictionary a new one if values were removed
 * @param copies the table that takes the place of each that had to be copied
 */
public record ReclaimedTables(
    Dictionary dictionary, Map<Table, Table> copies, DictionaryChurn churn) {
  /** Removes unused values. The tables must be all that use the dictionary. */
  public static ReclaimedTables values(
      Dictionary dictionary,
      Collection<Table> tables,
      DictionaryChurn churn,
      ReclaimPolicy policy,
      SegmentStore segmentStore) {
    StringPool pool = dictionary.pool();
    long total = pool.totalBytes();
    if (!policy.surveys(tables, total, churn)) {
      return new ReclaimedTables(dictionary, Map.of(), churn);
    }
    ValueSurvey survey = new ValueSurvey(dictionary, tables);
    long used = survey.usedBytes();
    if (!policy.translates(survey.tablesUsingEntriesFrom(0), used, total)) {
      return new ReclaimedTables(dictionary, Map.of(), survey.churn(total));
    }
    StringPool successor = pool.successor(survey.densePrefix());
    List<Table> stale = survey.tablesUsingEntriesFrom(successor.size());
    Dictionary fresh = new Dictionary(successor);
    TableTranslator translator =
        new TableTranslator(dictionary, fresh, segmentStore, new RunContext());
    Map<Table, Table> copies = new HashMap<>();
    stale.forEach(table -> copies.put(table, translator.copy(table)));
    return new ReclaimedTables(fresh, copies, survey.churn(successor.totalBytes()));
  }

  /** Also removes the dead rows of those tables. */
  public ReclaimedTables withoutDeadRows(Collection<Table> tables, ReclaimPolicy policy) {
    Map<Table, Table> more = new HashMap<>(copies);
    for (Table table : tables) {
      if (!more.containsKey(table) && policy.compacts(table)) {
        more.put(table, table.compacted(new RunContext()));
      }
    }
    return new ReclaimedTables(dictionary, more, churn);
  }

  /** The table to go on with in the place of this one. */
  public Table replacement(Table table) {
    return copies.getOrDefault(table, table);
  }
}
