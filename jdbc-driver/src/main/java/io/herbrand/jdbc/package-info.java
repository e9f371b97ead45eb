/**
 * The JDBC driver's entry point and its URLs. Applications use it through {@code java.sql} alone:
 * the subpackages are no API.
 */
@NullMarked
package io.herbrand.jdbc;

import org.jspecify.annotations.NullMarked;
