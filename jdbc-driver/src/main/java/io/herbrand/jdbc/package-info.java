/**
 * The entry points of the JDBC driver, and its URLs. Applications use it through {@code java.sql}
 * alone: the subpackages are no API.
 *
 * <p>Start at {@code HerbrandDriver}, which chooses a backend by the URL. A call then goes from a
 * {@code java.sql} object in {@code client} to that backend: the one in {@code backend} runs it on
 * a session in this JVM, and the one in {@code remote} sends it to a server. Both convert with
 * {@code value}.
 */
@NullMarked
package io.herbrand.jdbc;

import org.jspecify.annotations.NullMarked;
