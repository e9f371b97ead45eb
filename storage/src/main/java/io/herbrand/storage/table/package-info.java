/**
 * The rows of stored tables, as immutable versions of typed columns that lie outside the heap.
 * Start at {@link io.herbrand.storage.table.Table}.
 *
 * <p>A write makes a new version that shares the old one's memory, so readers take no lock, and a
 * failed write leaves no row. A row has a slot, whose words never change. A delete marks the slot
 * as dead, and an update is a delete and an append. Once most slots are dead, the live ones are
 * copied. The writer records what it has done in a {@link io.herbrand.storage.table.TableChange}.
 *
 * <p>The versions hand their indexes on to each other, as {@code storage.index} describes. Unique
 * keys are checked by a hash table of slots that the one writer keeps. It is not stored, so the
 * first writes after a start scan the table.
 */
@NullMarked
package io.herbrand.storage.table;

import org.jspecify.annotations.NullMarked;
