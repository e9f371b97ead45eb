package io.herbrand.spark.submit;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The formats of the files that a Spark job reads and writes. */
enum FileFormat {
  CSV,
  PARQUET;

  /** That of the option, or else the one that all these file names end in. */
  static FileFormat of(DataLocation place, List<String> names) {
    String stated = place.option("format");
    for (FileFormat format : values()) {
      if (format.name().equalsIgnoreCase(stated)) {
        return format;
      }
    }
    if (stated != null) {
      throw place.error("there is no format " + stated, "the formats are csv and parquet");
    }
    FileFormat only = ofName(names.get(0));
    if (only == null || names.stream().anyMatch(name -> ofName(name) != only)) {
      throw place.error(
          "no ending such as .csv or .parquet tells the format of " + place.address(),
          "add " + place.spelled("format", "csv") + " or " + place.spelled("format", "parquet"));
    }
    return only;
  }

  private static @Nullable FileFormat ofName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.endsWith(".parquet")) {
      return PARQUET;
    }
    return lower.endsWith(".csv") || lower.endsWith(".csv.gz") ? CSV : null;
  }
}
