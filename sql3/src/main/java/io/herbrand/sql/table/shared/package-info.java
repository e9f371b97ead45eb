/** The kind of table whose rows are in a file that other processes change too. */
@NullMarked
package io.herbrand.sql.table.shared;

import org.jspecify.annotations.NullMarked;
