/**
 * The front of the kinds of table, for the few places outside them that must create a table of a
 * certain kind.
 */
@NullMarked
package io.herbrand.sql.table.kinds;

import org.jspecify.annotations.NullMarked;
