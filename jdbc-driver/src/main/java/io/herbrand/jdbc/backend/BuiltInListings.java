package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.JdbcType;
import io.herbrand.sql.FunctionInfo;
import io.herbrand.sql.SqlLanguage;
import io.herbrand.storage.value.Type;
import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The metadata listings of types and functions, which are the same for every database. */
final class BuiltInListings {
  private static final int RADIX = 10;

  private BuiltInListings() {}

  static MetadataListing types() {
    MetadataListing listing =
        new MetadataListing()
            .text("TYPE_NAME")
            .integer("DATA_TYPE", "PRECISION")
            .text("LITERAL_PREFIX", "LITERAL_SUFFIX", "CREATE_PARAMS")
            .smallint("NULLABLE")
            .bool("CASE_SENSITIVE")
            .smallint("SEARCHABLE")
            .bool("UNSIGNED_ATTRIBUTE", "FIXED_PREC_SCALE", "AUTO_INCREMENT")
            .text("LOCAL_TYPE_NAME")
            .smallint("MINIMUM_SCALE", "MAXIMUM_SCALE")
            .integer("SQL_DATA_TYPE", "SQL_DATETIME_SUB", "NUM_PREC_RADIX");
    List<JdbcType> types =
        Arrays.stream(Type.Kind.values())
            .filter(kind -> kind != Type.Kind.ARRAY && kind != Type.Kind.ROW)
            .map(kind -> JdbcType.of(Type.of(kind)))
            .distinct()
            .sorted(Comparator.comparingInt(JdbcType::id))
            .toList();
    for (JdbcType type : types) {
      listing
          .row()
          .set("TYPE_NAME", type.name())
          .set("DATA_TYPE", type.id())
          .set("PRECISION", type.precision())
          .set("NULLABLE", DatabaseMetaData.typeNullable)
          .set("CASE_SENSITIVE", type.isText())
          .set(
              "SEARCHABLE",
              type.isText() ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic)
          .set("UNSIGNED_ATTRIBUTE", false)
          .set("FIXED_PREC_SCALE", false)
          .set("AUTO_INCREMENT", false)
          .set("MINIMUM_SCALE", type.scale())
          .set("MAXIMUM_SCALE", type.scale())
          .set("NUM_PREC_RADIX", RADIX);
      if (type.id() == Types.DECIMAL) {
        listing
            .set("CREATE_PARAMS", "precision,scale")
            .set("PRECISION", SqlLanguage.MAX_DECIMAL_PRECISION)
            .set("MAXIMUM_SCALE", SqlLanguage.MAX_DECIMAL_PRECISION);
      } else if (type.isText()) {
        listing.set("CREATE_PARAMS", "length");
      }
      if (!type.isNumber() && type.id() != Types.BOOLEAN) {
        listing
            .set("LITERAL_PREFIX", type.isText() ? "'" : type.name() + " '")
            .set("LITERAL_SUFFIX", "'");
      }
    }
    return listing;
  }

  static MetadataListing functions(List<FunctionInfo> functions) {
    MetadataListing listing =
        ofFunctions().text("REMARKS").smallint("FUNCTION_TYPE").text("SPECIFIC_NAME");
    for (FunctionInfo function : functions) {
      rowOf(function, listing)
          .set(
              "FUNCTION_TYPE",
              function.returnsRows()
                  ? DatabaseMetaData.functionReturnsTable
                  : DatabaseMetaData.functionNoTable);
    }
    return listing;
  }

  /** The result comes first, and has no name. The parameters are named by their positions. */
  static MetadataListing parameters(List<FunctionInfo> functions, NamePattern names) {
    MetadataListing listing =
        ofFunctions()
            .text("COLUMN_NAME")
            .smallint("COLUMN_TYPE")
            .integer("DATA_TYPE")
            .text("TYPE_NAME")
            .integer("PRECISION", "LENGTH")
            .smallint("SCALE", "RADIX", "NULLABLE")
            .text("REMARKS")
            .integer("CHAR_OCTET_LENGTH", "ORDINAL_POSITION")
            .text("IS_NULLABLE", "SPECIFIC_NAME");
    for (FunctionInfo function : functions) {
      for (int position = 0; position <= function.parameters().size(); position++) {
        String name = position == 0 ? "" : "$" + position;
        if (names.matches(name)) {
          describe(function, position, rowOf(function, listing).set("COLUMN_NAME", name));
        }
      }
    }
    return listing;
  }

  private static void describe(FunctionInfo function, int position, MetadataListing row) {
    Optional<JdbcType> type =
        (position == 0 ? function.result() : function.parameters().get(position - 1))
            .map(JdbcType::of);
    row.set(
            "COLUMN_TYPE",
            position == 0 ? DatabaseMetaData.functionReturn : DatabaseMetaData.functionColumnIn)
        .set("DATA_TYPE", type.map(JdbcType::id).orElse(Types.OTHER))
        .set("TYPE_NAME", type.map(JdbcType::name).orElse("ANY"))
        .set("RADIX", RADIX)
        .set("NULLABLE", DatabaseMetaData.functionNullable)
        .set("ORDINAL_POSITION", position)
        .set("IS_NULLABLE", "YES");
    type.ifPresent(known -> row.set("PRECISION", known.precision()).set("SCALE", known.scale()));
  }

  private static MetadataListing ofFunctions() {
    return new MetadataListing().text("FUNCTION_CAT", "FUNCTION_SCHEM", "FUNCTION_NAME");
  }

  private static MetadataListing rowOf(FunctionInfo function, MetadataListing listing) {
    return listing
        .row()
        .set("FUNCTION_NAME", function.name())
        .set("SPECIFIC_NAME", function.specificName());
  }
}
