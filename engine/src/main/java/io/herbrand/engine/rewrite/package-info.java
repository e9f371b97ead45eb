/**
 * Passes from IR to IR that keep the rows of the output predicates. None reads a row. {@link
 * io.herbrand.engine.rewrite.Rewriter} has their order.
 */
@NullMarked
package io.herbrand.engine.rewrite;

import org.jspecify.annotations.NullMarked;
