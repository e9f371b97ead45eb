/**
 * Delimited text, into tables and out of them. A sample of a file's first records gives its layout,
 * and a survey of all its fields gives the types and notations. What they leave open is an error
 * that names an option, and what they skip or assume is a notice. A file is decoded to UTF-8 and
 * cut into chunks of whole records on one thread; the chunks are split into fields and turned into
 * words on several. The parts of a folder share one layout and one survey, and their chunks follow
 * each other.
 */
@NullMarked
package io.herbrand.connectors.csv;

import org.jspecify.annotations.NullMarked;
