/** The kind of table whose rows are in another database, which ATTACH has made a schema of ours. */
@NullMarked
package io.herbrand.sql.table.attached;

import org.jspecify.annotations.NullMarked;
