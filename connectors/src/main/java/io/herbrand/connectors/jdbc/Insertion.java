package io.herbrand.connectors.jdbc;

import io.herbrand.storage.relation.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows for a table of another database. Values are converted to the columns' types.
 *
 * @param columns the target of each column of the rows; the table's others get their defaults
 * @param replaced a condition in the source's SQL on the rows to delete first, or null for none
 */
public record Insertion(
    SourceTable table, List<SourceColumn> columns, Relation rows, @Nullable String replaced) {}
