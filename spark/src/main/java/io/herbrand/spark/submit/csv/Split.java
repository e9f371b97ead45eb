package io.herbrand.spark.submit.csv;

import java.io.Serializable;

/**
 * The records of a file that start in the bytes {@code [start, end)}.
 *
 * @param guessed whether the first line that starts there is only assumed to start a record.
 *     Otherwise a record starts exactly there.
 */
record Split(String file, long start, long end, boolean guessed) implements Serializable {
  Split from(long record) {
    return new Split(file, record, end, false);
  }
}
