package io.herbrand.engine.builtin;

import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.StringJoiner;

/** Writes values as a rule program would. As a function it gives that text, and NULL for NULL. */
public enum ValueNotation implements TotalFunction {
  /** Every text is in quotes. */
  CLASSIC,
  /** {@code "a"} and {@code a} are one value, so a text is in quotes only where it must be. */
  DATABASE;

  /** What is left to write of a function term or a list. */
  private static final class Open {
    private final long word;
    private int next;

    Open(long word) {
      this.word = word;
    }
  }

  /** Rules can build terms of any depth, so this keeps its own stack. */
  public String write(long word, Dictionary dictionary) {
    if (Words.isSmallInt(word)) {
      return Long.toString(word);
    }
    StringBuilder text = new StringBuilder();
    Deque<Open> stack = new ArrayDeque<>();
    begin(word, dictionary, text, stack);
    while (!stack.isEmpty()) {
      Open open = stack.element();
      if (open.next == dictionary.length(open.word)) {
        text.append(Words.isCompound(stack.pop().word) ? ')' : ']');
      } else {
        text.append(open.next > 0 ? "," : "");
        begin(dictionary.element(open.word, open.next++), dictionary, text, stack);
      }
    }
    return text.toString();
  }

  /** An atom whose arguments are the first columns of a row. */
  public String atom(String name, int arity, Relation rows, int row, Dictionary dictionary) {
    StringJoiner text = new StringJoiner(",", name + "(", ")").setEmptyValue(name);
    for (int column = 0; column < arity; column++) {
      text.add(write(rows.word(column, row), dictionary));
    }
    return text.toString();
  }

  private void begin(long word, Dictionary dictionary, StringBuilder text, Deque<Open> stack) {
    if (Words.isCompound(word)) {
      text.append(dictionary.decode(dictionary.functor(word))).append('(');
      stack.push(new Open(word));
    } else if (Words.isSequence(word)) {
      text.append('[');
      stack.push(new Open(word));
    } else {
      text.append(scalar(dictionary.decode(word)));
    }
  }

  private String scalar(Value value) {
    if (this == DATABASE && value instanceof Value.Text text && isName(text.value())) {
      return text.value();
    }
    if (value instanceof Value.Time || value instanceof Value.Timestamp) {
      return '"' + Coercion.toText(value) + '"';
    }
    return value instanceof Value.Real ? Coercion.toText(value) : value.toString();
  }

  private static boolean isName(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean inner = c == '_' || (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z');
      if (!((c >= 'a' && c <= 'z') || (inner && i > 0))) {
        return false;
      }
    }
    return !text.isEmpty() && !text.equals("not");
  }

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    long word = arguments[0];
    return word == Words.NULL ? word : dictionary.encode(new Value.Text(write(word, dictionary)));
  }

  @Override
  public Type.Kind resultKind() {
    return Type.Kind.VARCHAR;
  }

  @Override
  public String symbol() {
    return "#text";
  }
}
