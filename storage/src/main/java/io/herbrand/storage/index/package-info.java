/**
 * The indexes, sets and statistics with which the evaluator joins rows and drops duplicates. Start
 * at {@link io.herbrand.storage.index.IndexedRelation}, which builds them when a plan first asks.
 * Each picks its form from the data: an array or a bitmap where the words are dense, and open
 * addressing where they are not. All work on batches of columns, and an index holds at most 2^30
 * entries.
 *
 * <p>The index of a derived relation is extended, never rebuilt, as the relation grows ({@code
 * BuiltIndex}). The index of a table is kept for later statements, and never changes under a
 * reader: a new version gets an ancestor's index, with patches that hold the groups of the keys
 * that have changed ({@code IndexCache}). Patches are merged as they grow, and the whole index is
 * built again once a sixteenth of the table has changed. A patch copies whole groups, so it is
 * cheap only for keys that few rows have. No index is stored, so after a start the first searches
 * scan.
 *
 * <p>Duplicate elimination is the main cost of a recursion, so its sets are specialised. Pairs are
 * grouped by their first word, and a group is a hash table of 32-bit codes that turns into a bitmap
 * when it is dense ({@code PairSet}).
 */
@NullMarked
package io.herbrand.storage.index;

import org.jspecify.annotations.NullMarked;
