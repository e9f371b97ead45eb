/**
 * A database in a directory: its manifest, its log, and the mapped files of rows and values. This
 * is where a commit ends. Start at {@link io.herbrand.storage.file.DatabaseFiles}. The bytes are
 * laid down in {@code docs/internals/storage-format.md}.
 *
 * <p>A small commit is one {@link io.herbrand.storage.file.CommitRecord} in the log, which is the
 * only file that is changed in place. Files of rows and values never change, and are read through
 * one mapping each. A mapping outlives its file's name, so a checkpoint deletes files without
 * waiting for readers.
 *
 * <p>A load writes full groups of rows, and runs of the dictionary, to files that no manifest names
 * yet. Its commit is then a checkpoint. So the log refers to no other file, and a rollback or a
 * crash leaves only files to delete.
 *
 * <p>A run's hash table is in the order of the hashes, so runs are merged in one pass and in
 * constant memory. Once 16 MB of values have been added since opening, a Bloom filter of 16 MB
 * outside the heap spares a new value the search in the newest runs. A load can look its texts up a
 * batch at a time, so that their cache misses overlap.
 *
 * <p>Every change to a file goes through {@code Disk}. The tests replace it to fail each step, and
 * to model a loss of power.
 */
@NullMarked
package io.herbrand.storage.file;

import org.jspecify.annotations.NullMarked;
