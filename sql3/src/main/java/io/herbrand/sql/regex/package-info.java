/**
 * PostgreSQL's regular expressions, for the scalar functions that match them. Start at {@link
 * Regex}. They are our own because Java's and RE2's pick another match: PostgreSQL takes the
 * longest or shortest as a whole, and then the same for each part from left to right. A {@link
 * LazyDfa} finds the match, and {@link RegexMatcher} divides it among the groups from the top down.
 */
@NullMarked
package io.herbrand.sql.regex;

import org.jspecify.annotations.NullMarked;
