/**
 * DLV's SQL front end: reads {@code DATALOG SCHEMA}, makes tables of the predicates that it
 * declares, and writes an answer's values as terms again. The query runs as any other does.
 */
@NullMarked
package io.herbrand.sql.facts;

import org.jspecify.annotations.NullMarked;
