/** What each statement does: it is checked against a snapshot of the catalog, and then run. */
@NullMarked
package io.herbrand.sql.statement;

import org.jspecify.annotations.NullMarked;
