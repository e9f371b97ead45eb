/**
 * The database's side of a connection, as Avatica's {@code Meta}: it runs statements on a session
 * and lists the catalog. Start at {@code Backend} and {@code EmbeddedBackend}.
 *
 * <p>The server uses {@code JdbcExecution} and {@code CatalogListings} too, so that an embedded and
 * a remote connection give the same answers.
 */
@NullMarked
package io.herbrand.jdbc.backend;

import org.jspecify.annotations.NullMarked;
