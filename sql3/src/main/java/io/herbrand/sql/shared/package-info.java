/**
 * What one statement reads from shared tables and writes to them. Their rows are in no catalog and
 * have no version, so nothing that depends on them outlives the statement.
 */
@NullMarked
package io.herbrand.sql.shared;

import org.jspecify.annotations.NullMarked;
