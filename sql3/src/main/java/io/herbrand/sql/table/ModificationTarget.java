package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import java.util.List;

/**
 * A table as the query of an UPDATE or DELETE reads it, in order to find the rows to change.
 *
 * @param catalog the one to check and run that query on
 * @param name what the query selects from
 * @param identity the columns by which the table's {@link TableWriter} knows a row. The query gives
 *     them first.
 */
public record ModificationTarget(Catalog catalog, QualifiedName name, List<String> identity) {}
