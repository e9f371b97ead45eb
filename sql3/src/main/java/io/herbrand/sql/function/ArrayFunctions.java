package io.herbrand.sql.function;

import static io.herbrand.sql.function.Form.lenient;
import static io.herbrand.sql.function.Form.onWords;
import static io.herbrand.sql.function.Form.strict;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** PostgreSQL's functions on arrays. Subscripts start at 1. */
final class ArrayFunctions {
  private ArrayFunctions() {}

  static List<Form> forms(String name) {
    return switch (name) {
      case "array" ->
          List.of(onWords("T* -> T[]", (words, dictionary) -> dictionary.sequence(words)));
      case "||" ->
          Stream.of("array_cat", "array_append", "array_prepend")
              .flatMap(each -> forms(each).stream())
              .toList();
      case "array_cat" -> List.of(onWords("T[], T[] -> T[]", ArrayFunctions::concatenate));
      case "array_append" ->
          List.of(
              onWords(
                  "T[], T -> T[]",
                  (words, dictionary) ->
                      join(elements(words[0], dictionary), new long[] {words[1]}, dictionary)));
      case "array_prepend" ->
          List.of(
              onWords(
                  "T, T[] -> T[]",
                  (words, dictionary) ->
                      join(new long[] {words[0]}, elements(words[1], dictionary), dictionary)));
      case "[]" -> List.of(onWords("T[], bigint -> T", ArrayFunctions::subscript));
      case "[:]" -> List.of(strict("T[], bigint, bigint? -> T[]", ArrayFunctions::slice));
      case "trim_array" -> List.of(strict("T[], bigint -> T[]", ArrayFunctions::trim));
      case "cardinality" ->
          List.of(
              onWords(
                  "T[] -> integer",
                  (words, dictionary) ->
                      words[0] == Words.NULL ? Words.NULL : cardinality(words[0], dictionary)));
      case "array_length", "array_upper" ->
          List.of(onWords("T[], bigint -> integer", ArrayFunctions::length));
      case "array_lower" ->
          List.of(
              onWords(
                  "T[], bigint -> integer",
                  (words, dictionary) -> length(words, dictionary) == Words.NULL ? Words.NULL : 1));
      case "array_ndims" ->
          List.of(
              strict(
                  "T[] -> integer",
                  arguments ->
                      dimensions(arguments.get(0)).isEmpty()
                          ? Value.NULL
                          : new Value.Int(dimensions(arguments.get(0)).size())));
      case "array_dims" -> List.of(strict("T[] -> text", ArrayFunctions::bounds));
      case "array_position" ->
          List.of(
              onWords(
                  "T[], T, bigint? -> integer",
                  (words, dictionary) ->
                      positions(words, dictionary).findFirst().orElse(Words.NULL)));
      case "array_positions" ->
          List.of(
              onWords(
                  "T[], T -> integer[]",
                  (words, dictionary) ->
                      derived(words[0], positions(words, dictionary), dictionary)));
      case "array_remove" ->
          List.of(
              onWords(
                  "T[], T -> T[]",
                  (words, dictionary) ->
                      derived(
                          words[0],
                          stream(words[0], dictionary)
                              .filter(each -> !Equality.test(each, words[1], dictionary)),
                          dictionary)));
      case "array_replace" ->
          List.of(
              onWords(
                  "T[], T, T -> T[]",
                  (words, dictionary) ->
                      derived(
                          words[0],
                          stream(words[0], dictionary)
                              .map(
                                  each ->
                                      Equality.test(each, words[1], dictionary) ? words[2] : each),
                          dictionary)));
      case "array_fill" -> List.of(lenient("T, bigint[] -> T[]", ArrayFunctions::fill));
      case "@>" ->
          List.of(
              strict(
                  "T[], T[] -> boolean",
                  arguments -> contains(arguments.get(0), arguments.get(1))));
      case "<@" ->
          List.of(
              strict(
                  "T[], T[] -> boolean",
                  arguments -> contains(arguments.get(1), arguments.get(0))));
      case "&&" ->
          List.of(
              strict(
                  "T[], T[] -> boolean",
                  arguments ->
                      new Value.Bool(
                          leaves(arguments.get(0)).anyMatch(members(arguments.get(1))::contains))));
      case "array_to_string" ->
          List.of(lenient("T[], text, text? -> text", ArrayFunctions::toText));
      case "string_to_array" ->
          List.of(lenient("text, text, text? -> text[]", ArrayFunctions::fromText));
      default -> List.of();
    };
  }

  /** Those of an array or a row. NULL has none. */
  static long[] elements(long array, Dictionary dictionary) {
    long[] elements = new long[array == Words.NULL ? 0 : dictionary.length(array)];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = dictionary.element(array, i);
    }
    return elements;
  }

  private static LongStream stream(long array, Dictionary dictionary) {
    return Arrays.stream(elements(array, dictionary));
  }

  private static long derived(long array, LongStream elements, Dictionary dictionary) {
    return array == Words.NULL ? Words.NULL : dictionary.sequence(elements.toArray());
  }

  private static long concatenate(long[] words, Dictionary dictionary) {
    return words[0] == Words.NULL
        ? words[1]
        : join(elements(words[0], dictionary), elements(words[1], dictionary), dictionary);
  }

  private static long join(long[] first, long[] second, Dictionary dictionary) {
    long[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return dictionary.sequence(both);
  }

  private static long subscript(long[] words, Dictionary dictionary) {
    long index = words[1];
    boolean inside = words[0] != Words.NULL && index >= 1 && index <= dictionary.length(words[0]);
    return inside ? dictionary.element(words[0], (int) index - 1) : Words.NULL;
  }

  private static Value slice(Arguments arguments) {
    List<Value> elements = arguments.elements(0);
    long from = Math.max(arguments.integer(1), 1) - 1;
    long to =
        Math.min(arguments.count() > 2 ? arguments.integer(2) : Long.MAX_VALUE, elements.size());
    return new Value.Sequence(from < to ? elements.subList((int) from, (int) to) : List.of());
  }

  private static Value trim(Arguments arguments) {
    List<Value> elements = arguments.elements(0);
    long count = arguments.integer(1);
    if (count < 0 || count > elements.size()) {
      throw Library.invalid("the number of elements to trim must be 0 to " + elements.size());
    }
    return new Value.Sequence(elements.subList(0, elements.size() - (int) count));
  }

  private static long cardinality(long array, Dictionary dictionary) {
    if (dictionary.depth(array) <= 1) {
      return dictionary.length(array);
    }
    return stream(array, dictionary)
        .map(each -> Words.isSequence(each) ? cardinality(each, dictionary) : 1)
        .sum();
  }

  /** An inner dimension is measured on the first element. An empty array has no dimensions. */
  private static long length(long[] words, Dictionary dictionary) {
    long array = words[0];
    for (long dimension = 1; Words.isSequence(array) && dictionary.length(array) > 0; dimension++) {
      if (dimension == words[1]) {
        return dictionary.length(array);
      }
      array = dictionary.element(array, 0);
    }
    return Words.NULL;
  }

  private static List<Integer> dimensions(Value array) {
    List<Integer> lengths = new ArrayList<>();
    Value level = array;
    while (level instanceof Value.Sequence sequence && !sequence.elements().isEmpty()) {
      lengths.add(sequence.elements().size());
      level = sequence.elements().get(0);
    }
    return lengths;
  }

  private static Value bounds(Arguments arguments) {
    String bounds =
        dimensions(arguments.get(0)).stream()
            .map(length -> "[1:" + length + "]")
            .collect(Collectors.joining());
    return bounds.isEmpty() ? Value.NULL : new Value.Text(bounds);
  }

  private static LongStream positions(long[] words, Dictionary dictionary) {
    long[] elements = elements(words[0], dictionary);
    long from =
        words.length < 3 ? 1 : words[2] == Words.NULL ? Long.MAX_VALUE : Math.max(words[2], 1);
    return LongStream.rangeClosed(from, elements.length)
        .filter(i -> elements[(int) i - 1] == words[1]);
  }

  private static Value fill(Arguments arguments) {
    if (arguments.isNull(1)
        || arguments.elements(1).size() != 1
        || !(arguments.elements(1).get(0) instanceof Value.Int count)
        || count.value() < 0) {
      throw Library.invalid("array_fill takes one length, as in ARRAY[3]");
    }
    if (count.value() > TextFunctions.MAX_CHARACTERS / Long.BYTES) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "an array of " + count + " elements is too long");
    }
    return new Value.Sequence(Collections.nCopies((int) count.value(), arguments.get(0)));
  }

  private static Stream<Value> leaves(Value value) {
    return value instanceof Value.Sequence array
        ? array.elements().stream().flatMap(ArrayFunctions::leaves)
        : Stream.of(value);
  }

  /** NULL is a member of no array. */
  private static Set<Value> members(Value array) {
    return leaves(array).filter(each -> !each.equals(Value.NULL)).collect(Collectors.toSet());
  }

  private static Value contains(Value whole, Value part) {
    return new Value.Bool(leaves(part).allMatch(members(whole)::contains));
  }

  private static Value toText(Arguments arguments) {
    if (arguments.isNull(0) || arguments.isNull(1)) {
      return Value.NULL;
    }
    Value forNull = arguments.count() > 2 ? arguments.get(2) : Value.NULL;
    return TextFunctions.join(
        arguments.text(1),
        leaves(arguments.get(0)).map(each -> each.equals(Value.NULL) ? forNull : each).toList());
  }

  /** Without a separator, the text falls into its characters. */
  private static Value fromText(Arguments arguments) {
    if (arguments.isNull(0)) {
      return Value.NULL;
    }
    String text = arguments.text(0);
    List<String> parts =
        arguments.isNull(1) || text.isEmpty()
            ? text.codePoints().mapToObj(Character::toString).toList()
            : TextFunctions.split(text, arguments.text(1));
    Value forNull = arguments.count() > 2 ? arguments.get(2) : Value.NULL;
    return new Value.Sequence(
        parts.stream()
            .map(Value.Text::new)
            .map(part -> part.equals(forNull) ? Value.NULL : part)
            .toList());
  }
}
