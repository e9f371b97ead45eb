/**
 * PostgreSQL's regular expressions. They differ from Java's and RE2's in which match they pick: the
 * longest or shortest as a whole, and then the same for each part from left to right.
 */
@NullMarked
package io.herbrand.sql.regex;

import org.jspecify.annotations.NullMarked;
