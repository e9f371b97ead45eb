/**
 * The catalog as listings show it. Both {@code information_schema} and the metadata that a session
 * gives its client read it from here, so that they agree. Start at {@link
 * io.herbrand.sql.describe.ListedEntry}. Nothing here evaluates a rule or knows a kind of table.
 */
@NullMarked
package io.herbrand.sql.describe;

import org.jspecify.annotations.NullMarked;
