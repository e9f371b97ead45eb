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
 *       statement, a {@link Participant} in the transaction, and the {@link DatabaseResources} that
 *       outlast transactions.
 * </ul>
 *
 * <p>A commit has no second phase, so its order matters. Participants that can take their writes
 * back come first (shared tables), then those that cannot (an attached database), and the database
 * itself last, since only a fault can stop it.
 *
 * <p>A new kind of table is a package here. {@code SystemTable} is the shortest model. It needs:
 *
 * <ol>
 *   <li>A {@code TableSource} with {@code definition}, {@code kind}, {@code version} and {@code
 *       scan}. The scan encodes its values with {@link ScanRequest#words}. Such a table is
 *       read-only, and every write to it is refused with a message. Listings still call it
 *       insertable, unless {@code isBaseTable} makes it a view.
 *   <li>If it can be written, {@code checkAllows} and {@code writer}.
 *   <li>A method in {@code TableKinds} that creates it, for a statement of {@code
 *       sql.statement.ddl} to call.
 *   <li>Its lines in {@code CatalogWriter} and {@code CatalogReader}. Without them no database in
 *       files can commit it, and no database that has it can be backed up.
 * </ol>
 */
@NullMarked
package io.herbrand.sql.table;

import org.jspecify.annotations.NullMarked;
