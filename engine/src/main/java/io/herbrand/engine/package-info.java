/** The rule engine, with a package for each stage. */
@NullMarked
package io.herbrand.engine;

import org.jspecify.annotations.NullMarked;
