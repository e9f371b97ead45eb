/** The ordinary kind of table, whose rows the database itself holds, in memory or in its files. */
@NullMarked
package io.herbrand.sql.table.stored;

import org.jspecify.annotations.NullMarked;
