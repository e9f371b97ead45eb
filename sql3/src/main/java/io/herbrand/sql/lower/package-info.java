/** From relational algebra to the rule IR. */
@NullMarked
package io.herbrand.sql.lower;

import org.jspecify.annotations.NullMarked;
