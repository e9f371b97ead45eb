/**
 * The text of rule programs: decoding, tokens and the syntax tree of DLV's language with our
 * additions. Named constants are replaced here. Dialects, safety and types belong to {@code lower}.
 */
@NullMarked
package io.herbrand.engine.syntax;

import org.jspecify.annotations.NullMarked;
