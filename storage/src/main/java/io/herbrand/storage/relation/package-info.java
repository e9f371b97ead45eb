/**
 * Rows of words, as the evaluator reads and derives them. Start at {@link
 * io.herbrand.storage.relation.Relation}, the interface that all rows are read through, and at
 * {@code Rows}, which holds derived rows on the heap. {@code Revision} and {@code Tombstones}
 * describe a version of a table, and are here because both tables and indexes need them.
 *
 * <p>Rows are read and written in batches, a column at a time, and no object is made per row. A
 * batch is always 64 bits wide, so each operator is written once, while a stored column narrows
 * where its words lie close together. Rows that were derived as bit masks stay masks where that is
 * smaller ({@code Bundle}), and are unpacked as they are read, because touching fresh memory can
 * cost more than the join that fills it. A relation holds at most 2^31 - 1 rows.
 */
@NullMarked
package io.herbrand.storage.relation;

import org.jspecify.annotations.NullMarked;
