/**
 * Loading delimited text into tables. A file is decoded to UTF-8 and cut into chunks of whole
 * records on one thread; the chunks are split into fields and turned into words on several.
 */
@NullMarked
package io.herbrand.storage.csv;

import org.jspecify.annotations.NullMarked;
