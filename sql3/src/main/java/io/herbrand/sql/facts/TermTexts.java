package io.herbrand.sql.facts;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * The text that SQL sees for each symbol, string, function term and list of the facts, and the way
 * back. Different terms get different texts: a string is its own text, but gets its quotes too if
 * another term is written like that.
 */
final class TermTexts {
  private final Dictionary ofRules;
  private final Dictionary ofTables;
  private final ValueNotation notation;
  private final Map<Long, Long> textsByTerm = new HashMap<>();
  private final Map<String, Long> termsByText = new HashMap<>();

  /** For the values that a query has computed. */
  private final Dictionary scratch = new Dictionary();

  /** Gives a text to each of the words of the rules. None may be a number or NULL. */
  TermTexts(Set<Long> words, Dictionary ofRules, ValueNotation notation, Dictionary ofTables) {
    this.ofRules = ofRules;
    this.ofTables = ofTables;
    this.notation = notation;
    for (long word : words) {
      if (!Words.isText(word)) {
        name(word, notation.write(word, ofRules));
      }
    }
    List<Long> strings = words.stream().filter(Words::isText).toList();
    for (long word : strings) {
      String text = Coercion.toText(ofRules.decode(word));
      if (!termsByText.containsKey(text)) {
        name(word, text);
      }
    }
    for (long word : strings) {
      if (!textsByTerm.containsKey(word)) {
        name(word, Coercion.toText(ofRules.decode(word)));
      }
    }
  }

  private void name(long word, String wanted) {
    Value.Text text = new Value.Text(wanted);
    while (termsByText.putIfAbsent(text.value(), word) != null) {
      text = new Value.Text(text.toString());
    }
    textsByTerm.put(word, ofTables.encode(text));
  }

  /** The word in the tables for a word of the rules. One that got no text keeps its value. */
  long translate(long word) {
    if (Words.isSmallInt(word)) {
      return word;
    }
    Long text = textsByTerm.get(word);
    return text != null ? text : ofTables.encode(ofRules.decode(word));
  }

  /** A value of an answer as a program would write it. A new text has quotes only if need be. */
  String write(Value value) {
    if (value instanceof Value.Sequence array) {
      return write("[", array.elements(), "]");
    }
    if (value instanceof Value.Compound row) {
      return write(row.functor() + "(", row.arguments(), ")");
    }
    Long term = value instanceof Value.Text text ? termsByText.get(text.value()) : null;
    return term != null
        ? notation.write(term, ofRules)
        : ValueNotation.DATABASE.write(scratch.encode(value), scratch);
  }

  private String write(String opening, List<Value> parts, String closing) {
    StringJoiner text = new StringJoiner(",", opening, closing);
    parts.forEach(part -> text.add(write(part)));
    return text.toString();
  }
}
