/**
 * The {@code java.sql} objects, as Avatica's with their gaps closed. They reach a database only
 * through a {@code Backend}.
 */
@NullMarked
package io.herbrand.jdbc.client;

import org.jspecify.annotations.NullMarked;
