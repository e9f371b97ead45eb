/**
 * The files of shared tables: Chronicle Maps that other processes change while we read them. This
 * package encodes rows as entries, opens and closes the files, and edits single entries. It knows
 * no statement and no transaction; those are in {@code sql.table.shared}.
 *
 * <p>Start with {@link SharedFile}, which defines the encoding, and {@link SharedMap}, through
 * which all reads and writes go.
 *
 * <p>An edit compares and sets one entry under the lock of its segment, so it never overwrites what
 * another process has written meanwhile. A JVM opens each file once ({@link OpenMapFile}), and the
 * last database or statement to use it closes it.
 *
 * <p>Only {@code ChronicleLibrary} and {@code ChronicleTextMap} name a class of Chronicle. {@code
 * ChronicleLoader} loads them by name when the first file is opened, so Herbrand runs without
 * Chronicle and its JVM flags until then. A map file names Chronicle's classes and none of ours.
 */
@NullMarked
package io.herbrand.connectors.chronicle;

import org.jspecify.annotations.NullMarked;
