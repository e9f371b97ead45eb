package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.parse.Keywords;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.ValueLimits;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's {@code format}, and the quoting that makes a text safe to put into SQL. */
final class FormatFunction {
  private static final Pattern SPECIFIER =
      Pattern.compile("%(?:(\\d{1,9})\\$)?(-*+)(\\d{0,9}+)(\\*(?:(\\d{1,9})\\$)?)?(.?)");
  private static final Pattern PLAIN_NAME = Pattern.compile("[a-z_][a-z0-9_]*");

  private FormatFunction() {}

  static Value format(CallArguments arguments) {
    if (arguments.isNull(0)) {
      return Value.NULL;
    }
    String pattern = arguments.text(0);
    StringBuilder text = new StringBuilder();
    Matcher specifier = SPECIFIER.matcher(pattern);
    int position = 0;
    int next = 0;
    for (int steps = 0; pattern.indexOf('%', next) >= 0; steps++) {
      Polling.atStep(steps);
      specifier.find(pattern.indexOf('%', next));
      text.append(pattern, next, specifier.start());
      next = specifier.end();
      if (specifier.group().equals("%%")) {
        text.append('%');
        continue;
      }
      long width = Integer.parseInt("0" + specifier.group(3));
      if (specifier.group(4) != null) {
        position = position(specifier.group(5), position, arguments);
        width = arguments.isNull(position) ? 0 : arguments.integer(position);
      }
      position = position(specifier.group(1), position, arguments);
      String item = item(specifier.group(6), TextFunctions.abridged(arguments.get(position)));
      long missing = Math.max(Math.absExact(width) - item.codePointCount(0, item.length()), 0);
      ValueLimits.checkLength(Math.addExact(missing, (long) text.length() + item.length()));
      String padding = " ".repeat((int) missing);
      text.append(specifier.group(2).isEmpty() && width >= 0 ? padding + item : item + padding);
    }
    return new Value.Text(text.append(pattern, next, pattern.length()).toString());
  }

  /** The argument that a specifier names, or else the one after the last that was used. */
  private static int position(@Nullable String written, int last, CallArguments arguments) {
    int position = written == null ? last + 1 : Integer.parseInt(written);
    if (position < 1 || position >= arguments.count()) {
      throw CallArguments.invalid("format has no argument " + position);
    }
    return position;
  }

  static String quoteName(String name) {
    boolean plain =
        name.length() <= StatementParser.MAX_NAME_LENGTH
            && PLAIN_NAME.matcher(name).matches()
            && !Keywords.isReserved(name);
    return plain ? name : '"' + TextFunctions.replace(name, "\"", "\"\"") + '"';
  }

  static Value quote(CallArguments arguments) {
    return new Value.Text(quoteValue(arguments.get(0)));
  }

  private static String quoteValue(Value value) {
    if (value.equals(Value.NULL)) {
      return "NULL";
    }
    String text = TextFunctions.replace(Coercion.toText(value), "'", "''");
    return (text.contains("\\") ? "E'" : "'") + TextFunctions.replace(text, "\\", "\\\\") + "'";
  }

  private static String item(String conversion, Value value) {
    boolean isNull = value.equals(Value.NULL);
    if (isNull && conversion.equals("I")) {
      throw CallArguments.invalid("NULL cannot be formatted as a name");
    }
    return switch (conversion) {
      case "s" -> isNull ? "" : Coercion.toText(value);
      case "I" -> quoteName(Coercion.toText(value));
      case "L" -> quoteValue(value);
      default ->
          throw CallArguments.invalid("format does not know %" + conversion)
              .withHint("write %s, %I, %L, or %% for a percent sign");
    };
  }
}
