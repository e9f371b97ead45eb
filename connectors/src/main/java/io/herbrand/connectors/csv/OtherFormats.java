package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Refuses files that are no CSV, by their names or their first bytes, before they are used. */
public final class OtherFormats {
  /**
   * A format, by patterns for the ending of a name and for the first bytes in hexadecimal.
   *
   * @param description completes the words "it is"
   */
  private record Format(String description, String endings, String signature) {}

  private static final String NEVER = "(?!)";

  /** Letters alone prove nothing, as a row may start with ORCHID, so a zero byte must follow. */
  private static final String BINARY = "(..)*?00";

  /** Hadoop's snappy, lz4 and deflate have no signature. */
  private static final List<Format> FORMATS =
      List.of(
          new Format("a Parquet file", "parquet", "50415231(15|" + BINARY + ")"),
          new Format("an ORC file", "orc", "4f5243" + BINARY),
          new Format("an Avro file", "avro", "4f626a01"),
          new Format("a JSON file", "json|jsonl|ndjson", NEVER),
          new Format("a spreadsheet", "xlsx|xlsm|ods", NEVER),
          new Format("a ZIP archive or a spreadsheet", NEVER, "504b0304"),
          new Format("an Excel workbook", NEVER, "d0cf11e0"),
          new Format("compressed with bzip2", "bz2", "425a68..(314159265359|177245385090)"),
          new Format("compressed with zstd", "zst|zstd", "28b52ffd"),
          new Format("compressed with xz", NEVER, "fd377a58"),
          new Format("compressed with lz4", "lz4", "04224d18"),
          new Format("compressed with snappy", "snappy", "ff060000|82534e41"),
          new Format("compressed with deflate", "deflate", NEVER));

  private OtherFormats() {}

  /** Fails if the name of a file or a folder is that of another format. The verb is the action. */
  public static void checkName(String name, String verb) {
    String bare = name.toLowerCase(Locale.ROOT).replaceFirst("(\\.gz)*/?\\z", "");
    int dot = bare.lastIndexOf('.');
    for (Format format : FORMATS) {
      if (dot >= 0 && bare.substring(dot + 1).matches(format.endings)) {
        String problem = "cannot %s %s: it is %s by its name, and only CSV is supported";
        throw refusal(problem.formatted(verb, name, format.description))
            .withHint("use CSV, with a name that ends in .csv, or in .csv.gz for gzip");
      }
    }
  }

  static void checkContent(String name, byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    for (Format format : FORMATS) {
      if (Pattern.compile(format.signature).matcher(hex).lookingAt()) {
        throw refusal("cannot read " + name + ": it is " + format.description)
            .withHint("unpack it, or save it as CSV, either plain or compressed with gzip");
      }
    }
  }

  private static HerbrandException refusal(String problem) {
    return new HerbrandException(ErrorCode.NOT_SUPPORTED, problem);
  }
}
