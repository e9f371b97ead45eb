/**
 * Frees the dead rows of tables, and the values that no row uses. That happens after a commit in
 * memory, at a checkpoint in files, and between the statements of a long transaction. Start at
 * {@link io.herbrand.storage.reclaim.ReclaimedTables}.
 *
 * <p>Nothing is changed in place. Unused values are freed by moving to a new dictionary, and the
 * tables whose words change are copied. The old versions and the old dictionary last for as long as
 * a reader holds them.
 */
@NullMarked
package io.herbrand.storage.reclaim;

import org.jspecify.annotations.NullMarked;
