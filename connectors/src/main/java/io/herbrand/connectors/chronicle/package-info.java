/**
 * Keyed tables in Chronicle Map files, which other processes change while we read them: their
 * encoding, opening and closing, and checked writes. Only {@code ChronicleMaps} and {@code
 * ChronicleTextMap} name a class of Chronicle, and they are loaded when the first file is opened.
 */
@NullMarked
package io.herbrand.connectors.chronicle;

import org.jspecify.annotations.NullMarked;
