/**
 * The seam through which the engine gets rows from files and from other databases without knowing
 * how they are read. The connectors implement {@link io.herbrand.storage.external.ExternalRows},
 * and a program that has no {@code #load} or {@code #import} runs without them.
 */
@NullMarked
package io.herbrand.storage.external;

import org.jspecify.annotations.NullMarked;
