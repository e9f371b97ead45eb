/** Transactions: which catalog a statement sees, whose turn it is to write, and when it counts. */
@NullMarked
package io.herbrand.sql.transaction;

import org.jspecify.annotations.NullMarked;
