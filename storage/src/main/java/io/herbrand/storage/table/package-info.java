/**
 * The rows of stored tables, as immutable versions of typed columns that lie outside the heap.
 * Start at {@link io.herbrand.storage.table.Table}.
 *
 * <p>A write makes a new version that shares the old one's memory, so readers take no lock, and a
 * failed write leaves no row. A row has a slot, whose words never change. A delete marks the slot
 * as dead, and an update is a delete and an append. Once most slots are dead, the live ones are
 * copied. The writer records what it has done in a {@link io.herbrand.storage.table.TableChange}.
 *
 * <p>Indexes never change under a reader either: that of a version is an ancestor's, with patches
 * for the keys that have changed. Unique keys are checked by a hash table of slots that the one
 * writer keeps. Neither is stored, so the first searches and writes after a start scan the table.
 */
@NullMarked
package io.herbrand.storage.table;

import org.jspecify.annotations.NullMarked;
