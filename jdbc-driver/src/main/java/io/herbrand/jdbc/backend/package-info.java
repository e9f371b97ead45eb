/**
 * The database's side of a connection, as Avatica's {@code Meta}: it runs statements and lists the
 * catalog.
 */
@NullMarked
package io.herbrand.jdbc.backend;

import org.jspecify.annotations.NullMarked;
