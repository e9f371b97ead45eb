/**
 * The statements that change the rows of tables: INSERT, UPDATE, DELETE, COPY and TRUNCATE. Start
 * with {@link InsertCommand}.
 *
 * <p>A statement here decides which rows are written, and converts their values to the types of the
 * columns. It hands them to the table's {@code TableWriter}, which stores them and enforces the
 * keys. The writer's {@code TableDelta} is added to the transaction's {@code Draft}. The queries of
 * a statement never see its own changes, and a statement that fails has changed nothing.
 */
@NullMarked
package io.herbrand.sql.statement.write;

import org.jspecify.annotations.NullMarked;
