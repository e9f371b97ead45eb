/** Facts about programs in the IR. Nothing here changes a program or reads a row. */
@NullMarked
package io.herbrand.engine.analysis;

import org.jspecify.annotations.NullMarked;
