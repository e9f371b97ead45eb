package io.herbrand.connectors.csv;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a file or a folder are, and how they are punctuated.
 *
 * @param name that of the file or the folder
 * @param names those of the columns, in the order of the fields
 * @param maxFields how many fields a row may have, if those beyond the names are empty
 * @param skipped the lines above the rows of a file, or above the header of each part of a folder
 * @param folder null for a single file
 * @param infersTypes whether the types of the columns come from the file
 */
record CsvLayout(
    String name,
    CsvOptions options,
    CsvDialect dialect,
    List<String> names,
    int maxFields,
    long skipped,
    boolean hasHeader,
    PartFolder.@Nullable Start folder,
    BlankRows blankRows,
    Style style,
    boolean infersTypes)
    implements Serializable {

  /**
   * What the start of a file says about the program that wrote it.
   *
   * @param plain whether it is punctuated as {@link RecordFormat} does under the same options
   * @param quotesAll whether it has quotes for no reason, so that they tell nothing
   * @param quotesMarkText whether it is plain, has a header and quotes only for a reason
   * @param suggestsDecimalComma whether 1.234 may well be a thousand and more
   */
  record Style(
      boolean plain, boolean quotesAll, boolean quotesMarkText, boolean suggestsDecimalComma)
      implements Serializable {}

  int width() {
    return names.size();
  }

  /** Whether commas stand between its fields, which then are hardly the decimal mark. */
  boolean hasCommas() {
    return dialect.delimiter() == ',' && width() > 1;
  }

  PartChunks open(List<FilePart> parts) {
    return new PartChunks(parts, dialect, options.footer().orElse(0));
  }
}
