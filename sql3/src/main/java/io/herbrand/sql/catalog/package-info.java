/** What a database holds, as immutable snapshots. Nothing here knows Calcite. */
@NullMarked
package io.herbrand.sql.catalog;

import org.jspecify.annotations.NullMarked;
