package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.IndexDefinition;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.util.Optional;

/** A table that takes CREATE INDEX and DROP INDEX. */
public interface IndexableTable extends TableSource {
  /** The table that has an index of this name. */
  static Optional<IndexableTable> withIndexNamed(QualifiedName index, Catalog catalog) {
    return catalog.tables(IndexableTable.class).stream()
        .filter(table -> table.name().schema().equals(index.schema()))
        .filter(table -> table.definition().hasIndex(index.name()))
        .findAny();
  }

  /** The same rows with one more index. Fails if it is unique, and the rows repeat its key. */
  IndexableTable withIndex(IndexDefinition index, Dictionary dictionary, RunContext context);

  IndexableTable withoutIndex(String index);

  @Override
  default IndexableTable indexable() {
    return this;
  }
}
