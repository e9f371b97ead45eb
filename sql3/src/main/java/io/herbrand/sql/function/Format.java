package io.herbrand.sql.function;

import io.herbrand.sql.parse.Keywords;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PostgreSQL's {@code format}, and the quoting that makes a text safe to put into SQL. */
final class Format {
  private static final Pattern SPECIFIER = Pattern.compile("%(?:(\\d{1,9})\\$)?(-?)(\\d{0,7})(.?)");
  private static final Pattern PLAIN_NAME = Pattern.compile("[a-z_][a-z0-9_]*");

  private Format() {}

  static Value format(Arguments arguments) {
    if (arguments.isNull(0)) {
      return Value.NULL;
    }
    StringBuilder text = new StringBuilder();
    Matcher specifier = SPECIFIER.matcher(arguments.text(0));
    int position = 0;
    while (specifier.find()) {
      specifier.appendReplacement(text, "");
      if (specifier.group().equals("%%")) {
        text.append('%');
        continue;
      }
      position = specifier.group(1) == null ? position + 1 : Integer.parseInt(specifier.group(1));
      if (position < 1 || position >= arguments.count()) {
        throw Library.invalid("format has no argument " + position + " for " + specifier.group());
      }
      String item = item(specifier.group(4), arguments.get(position));
      int width = Integer.parseInt("0" + specifier.group(3));
      String padding = " ".repeat(Math.max(width - item.codePointCount(0, item.length()), 0));
      text.append(specifier.group(2).isEmpty() ? padding + item : item + padding);
      TextFunctions.checkLength(text.length());
    }
    return new Value.Text(specifier.appendTail(text).toString());
  }

  static String quoteName(String name) {
    boolean plain = PLAIN_NAME.matcher(name).matches() && !Keywords.isReserved(name);
    return plain ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  static String quoteValue(Value value) {
    if (value.equals(Value.NULL)) {
      return "NULL";
    }
    String text = Coercion.toText(value).replace("'", "''");
    return (text.contains("\\") ? "E'" : "'") + text.replace("\\", "\\\\") + "'";
  }

  private static String item(String conversion, Value value) {
    boolean isNull = value.equals(Value.NULL);
    if (isNull && conversion.equals("I")) {
      throw Library.invalid("NULL cannot be formatted as a name");
    }
    return switch (conversion) {
      case "s" -> isNull ? "" : Coercion.toText(value);
      case "I" -> quoteName(Coercion.toText(value));
      case "L" -> quoteValue(value);
      default ->
          throw Library.invalid("format does not know %" + conversion)
              .withHint("write %s, %I, %L, or %% for a percent sign");
    };
  }
}
