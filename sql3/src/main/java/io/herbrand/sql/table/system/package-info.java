/** The kind of table whose rows describe the catalog: those of {@code information_schema}. */
@NullMarked
package io.herbrand.sql.table.system;

import org.jspecify.annotations.NullMarked;
