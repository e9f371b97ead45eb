/**
 * Tables of every kind, as queries read them and statements write them. This package holds the
 * interfaces, and each kind implements them in a package below it. Nothing outside those packages
 * and {@code sql.persist} names a kind. Start with {@link TableSource}.
 *
 * <ul>
 *   <li>A query gives a {@link ScanRequest} and gets a {@link TableScan}.
 *   <li>A statement gets a {@link TableWriter}, whose {@link TableDelta} says what the write did. A
 *       {@link Draft} joins the deltas that wait for a commit.
 *   <li>Both pass a {@link TableAccess}, in which a kind finds its own state: that of the
 *       statement, a {@link Participant} in the transaction, and a {@link DatabaseResource} that
 *       outlasts transactions.
 * </ul>
 *
 * <p>A commit has no second phase, so its order matters. Participants that can take their writes
 * back come first (shared tables), then those that cannot (an attached database), and the database
 * itself last, since only a fault can stop it.
 *
 * <p>A new kind of table is a package with a {@code TableSource}, its scan and its writer, a method
 * in {@code TableKinds} that creates it, and its lines in {@code sql.persist}.
 */
@NullMarked
package io.herbrand.sql.table;

import org.jspecify.annotations.NullMarked;
