/** How the database's types, values and errors look in JDBC and as text. */
@NullMarked
package io.herbrand.jdbc.value;

import org.jspecify.annotations.NullMarked;
