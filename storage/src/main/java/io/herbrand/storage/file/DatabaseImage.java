package io.herbrand.storage.file;

import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * All that a database holds at one moment, as storage sees it. Any thread may read it for as long
 * as it is held.
 *
 * @param dictionary gives the words of all the tables their meaning
 * @param tables by keys that mean nothing to storage
 * @param definitions whatever else the layers above want kept
 */
public record DatabaseImage(Dictionary dictionary, Map<String, Table> tables, String definitions) {
  public DatabaseImage {
    tables = Collections.unmodifiableMap(new LinkedHashMap<>(tables));
  }

  /** This image with each table replaced. */
  DatabaseImage map(UnaryOperator<Table> replacement) {
    Map<String, Table> replaced = new LinkedHashMap<>();
    tables.forEach((key, table) -> replaced.put(key, replacement.apply(table)));
    return new DatabaseImage(dictionary, replaced, definitions);
  }

  DatabaseImage with(Dictionary other) {
    return new DatabaseImage(other, tables, definitions);
  }
}
