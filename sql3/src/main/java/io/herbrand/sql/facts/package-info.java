/**
 * DLV's SQL front end, {@code -FS}. It reads a {@link QueryFile}, copies the predicates that {@code
 * DATALOG SCHEMA} declares into {@link FactTables}, and writes the answer's values as terms again.
 * The query runs as any other does.
 *
 * <p>Each term but the numbers gets a text of its own. Numbers keep their words even in a VARCHAR:
 * where SQL would convert one, {@code TermCoercions} changes only its type, and the engine's order
 * of all values does the rest.
 */
@NullMarked
package io.herbrand.sql.facts;

import org.jspecify.annotations.NullMarked;
