package io.herbrand.storage.value;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Reads and prints arrays and rows in PostgreSQL's text forms: <code>{1,NULL}</code> and {@code
 * (1,)}.
 */
final class CompositeText {
  private static final String ARRAY_MARKS = "{},\"\\";
  private static final String ROW_MARKS = "(),\"\\";

  private final String text;
  private final Type whole;
  private int next;

  private CompositeText(String text, Type whole) {
    this.text = text;
    this.whole = whole;
  }

  static Value parse(String text, Type type) {
    CompositeText reader = new CompositeText(text, type);
    Value value = type.kind() == Kind.ARRAY ? reader.array(type.element()) : reader.row();
    if (reader.next < text.length()) {
      throw reader.malformed();
    }
    return value;
  }

  static String printArray(List<Value> elements, Type type) {
    Type elementType = type.kind() == Kind.ARRAY ? type.element() : type;
    StringJoiner joined = new StringJoiner(",", "{", "}");
    for (int i = 0; i < elements.size(); i++) {
      Polling.atStep(i);
      Value element = elements.get(i);
      String item = element instanceof Value.Null ? "NULL" : print(element, elementType);
      boolean bare =
          element instanceof Value.Null
              || element instanceof Value.Sequence
              || (isPlain(item, ARRAY_MARKS) && !item.equalsIgnoreCase("NULL"));
      joined.add(bare ? item : Quoting.withBackslashes(item));
      ValueLimits.checkLength(joined.length());
    }
    return joined.toString();
  }

  static String printRow(List<Value> fields, Type type) {
    StringJoiner joined = new StringJoiner(",", "(", ")");
    for (int i = 0; i < fields.size(); i++) {
      Value field = fields.get(i);
      Type fieldType = type.kind() == Kind.ROW ? type.fields().get(i).type() : Type.of(Kind.TERM);
      String item = field instanceof Value.Null ? "" : print(field, fieldType);
      boolean bare = field instanceof Value.Null || isPlain(item, ROW_MARKS);
      joined.add(bare ? item : Quoting.between("\"", item.replace("\\", "\\\\")));
      ValueLimits.checkLength(joined.length());
    }
    return joined.toString();
  }

  private static String print(Value part, Type type) {
    if (part instanceof Value.Bool truth) {
      return truth.value() ? "t" : "f";
    }
    return Coercion.toText(part, type);
  }

  private static boolean isPlain(String item, String marks) {
    for (int i = 0; i < item.length(); i++) {
      Polling.atStep(i);
      if (isSpace(item.charAt(i)) || marks.indexOf(item.charAt(i)) >= 0) {
        return false;
      }
    }
    return !item.isEmpty();
  }

  private static boolean isSpace(int character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
  }

  private Value array(Type element) {
    expect('{');
    List<Value> elements = new ArrayList<>();
    skipSpaces();
    if (!accept('}')) {
      do {
        skipSpaces();
        elements.add(element(element));
        ValueLimits.checkElements(elements.size());
        skipSpaces();
      } while (accept(','));
      expect('}');
    }
    return new Value.Sequence(elements);
  }

  private Value element(Type type) {
    if (peek() == '{') {
      if (type.kind() != Kind.ARRAY) {
        throw Coercion.invalid(text, whole).withHint("an array of arrays is a " + whole + "[]");
      }
      return array(type.element());
    }
    int start = next;
    boolean quoted = accept('"');
    StringBuilder item = new StringBuilder();
    int significant = 0;
    while (quoted ? !accept('"') : "{},\"".indexOf(peek()) < 0) {
      boolean escaped = accept('\\');
      char character = take();
      item.append(character);
      if (quoted || escaped || !isSpace(character)) {
        significant = item.length();
      }
    }
    if (next == start) {
      throw malformed();
    }
    boolean isNull = text.substring(start, next).strip().equalsIgnoreCase("NULL");
    return isNull ? Value.NULL : Coercion.parse(item.substring(0, significant), type);
  }

  private Value row() {
    expect('(');
    List<Value> fields = new ArrayList<>();
    for (Type.Field field : whole.fields()) {
      if (!fields.isEmpty()) {
        expect(',');
      }
      fields.add(field(field.type()));
    }
    expect(')');
    return Value.row(fields);
  }

  private Value field(Type type) {
    int start = next;
    StringBuilder item = new StringBuilder();
    boolean quoted = false;
    while (quoted || (peek() != ',' && peek() != ')')) {
      char character = take();
      if (character == '\\' || (character == '"' && quoted && peek() == '"')) {
        item.append(take());
      } else if (character == '"') {
        quoted = !quoted;
      } else {
        item.append(character);
      }
    }
    return next == start ? Value.NULL : Coercion.parse(item.toString(), type);
  }

  private void skipSpaces() {
    while (isSpace(peek())) {
      next++;
    }
  }

  private char peek() {
    Polling.atStep(next);
    if (next == text.length()) {
      throw malformed();
    }
    return text.charAt(next);
  }

  private char take() {
    char character = peek();
    next++;
    return character;
  }

  private boolean accept(char wanted) {
    boolean found = peek() == wanted;
    next += found ? 1 : 0;
    return found;
  }

  private void expect(char wanted) {
    if (!accept(wanted)) {
      throw malformed();
    }
  }

  private HerbrandException malformed() {
    return Coercion.invalid(text, whole)
        .withHint(
            whole.kind() == Kind.ARRAY
                ? "write an array as in {1,2,NULL} or {a,\"b c\"}"
                : "write a row as in (1,\"b c\"), with nothing for a NULL");
  }
}
