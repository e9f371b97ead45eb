/**
 * Other databases, reached through their JDBC drivers: their tables in our types, streamed reads
 * and writes in one transaction. No failure that leaves this package holds a password or a cause.
 */
@NullMarked
package io.herbrand.connectors.jdbc;

import org.jspecify.annotations.NullMarked;
