package io.herbrand.storage.csv;

/**
 * One of the files of a load.
 *
 * @param skipped the number of lines to pass over at its top
 */
record Part(CsvFile file, long skipped) {}
