/**
 * A database in a directory: its manifest, its log, and the mapped files of rows and values. The
 * bytes are laid down in {@code docs/internals/storage-format.md}. Only the log is ever changed in
 * place.
 */
@NullMarked
package io.herbrand.storage.file;

import org.jspecify.annotations.NullMarked;
