package io.herbrand.cli.sql;

import io.herbrand.sql.SqlToken;
import io.herbrand.sql.TableInfo;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The argument of a command that lists or describes: a name as SQL reads it, where a {@code *}
 * outside of double quotes stands for any text.
 *
 * @param schema null if the name has none
 */
record NameGlob(@Nullable Pattern schema, Pattern name) {
  /** An empty text matches every name. */
  static NameGlob parse(String text) {
    Pattern schema = null;
    StringBuilder part = new StringBuilder(text.isEmpty() ? ".*" : "");
    int end = 0;
    for (SqlToken token : SqlToken.allOf(text)) {
      if (token.open() || token.start() != end) {
        throw invalid(text);
      }
      end = token.end();
      if (!token.is(".")) {
        part.append(token.is("*") ? ".*" : Pattern.quote(token.name()));
      } else if (schema == null) {
        schema = compile(part, text);
        part.setLength(0);
      } else {
        throw invalid(text);
      }
    }
    return new NameGlob(schema, compile(part, text));
  }

  private static Pattern compile(CharSequence part, String text) {
    if (part.isEmpty()) {
      throw invalid(text);
    }
    return Pattern.compile(part.toString(), Pattern.DOTALL);
  }

  private static HerbrandException invalid(String text) {
    return new HerbrandException(ErrorCode.SYNTAX, text + " is not a name")
        .withHint("write one name, such as orders, shop.* or \"Order Items\"");
  }

  /** Without a schema, it matches in all of them. */
  boolean matches(TableInfo table) {
    return name.matcher(table.name()).matches()
        && (schema == null || schema.matcher(table.schema()).matches());
  }

  /** For programs and schemas, which are in no schema. */
  boolean matches(String simpleName) {
    return schema == null && name.matcher(simpleName).matches();
  }
}
