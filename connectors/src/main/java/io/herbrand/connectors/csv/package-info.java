/**
 * CSV files, into tables and out of them. Start at {@code CsvLoad}, at {@code SplitLoad} for the
 * tasks of a cluster, or at {@code CsvWriter}. Both loads go through the same stages:
 *
 * <ol>
 *   <li>{@code TextFile} gives the bytes as UTF-8, and {@code Chunker} cuts them between records.
 *   <li>{@code CsvLayout} finds the delimiter, a title and the header in the first records.
 *   <li>{@code FieldTokenizer} and {@code RowSplitter} turn a chunk into the fields of its rows.
 *   <li>{@code FileSurvey} gathers their traits, and {@code TypeInference} decides on each column.
 *   <li>{@code ColumnReader} converts the fields.
 * </ol>
 *
 * <p>No guess overrules an option, drops a line that could be a row, or changes a value. What is in
 * doubt is an error that names an option, and what is skipped or assumed is a notice. The result
 * does not depend on how chunks fall to threads or tasks. The writer quotes whatever a guess could
 * misread, so a new guess in the reader needs its counterpart there.
 */
@NullMarked
package io.herbrand.connectors.csv;

import org.jspecify.annotations.NullMarked;
