/** What the database says of itself, to queries and to clients. Nothing here evaluates a rule. */
@NullMarked
package io.herbrand.sql.describe;

import org.jspecify.annotations.NullMarked;
