package io.herbrand.storage.file;

/**
 * The sizes, in bytes, at which a database in files starts a checkpoint, a file or a cleanup. None
 * is a part of the format, and tests shrink them.
 *
 * @param record the largest log record; a larger commit is made as a checkpoint
 * @param log the log that is worth a checkpoint
 * @param tail the new values that stay in memory, and the filter of those that have left it
 * @param rowFile the size at which a file of rows is finished
 * @param waste the least garbage that an automatic checkpoint does extra work for
 */
record FileThresholds(int record, int log, int tail, int rowFile, int waste) {
  static final FileThresholds DEFAULT =
      new FileThresholds(2 << 20, 8 << 20, 16 << 20, 256 << 20, 1 << 20);
}
