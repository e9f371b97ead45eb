/**
 * Frees the dead rows of tables, and the values that no row uses. Nothing is changed in place: what
 * is still needed is copied, and the old versions last for as long as a reader holds them.
 */
@NullMarked
package io.herbrand.storage.reclaim;

import org.jspecify.annotations.NullMarked;
