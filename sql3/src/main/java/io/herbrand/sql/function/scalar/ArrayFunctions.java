package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.FunctionTrait.COMPARES_KEYS;
import static io.herbrand.sql.function.FunctionTrait.GIVES_BACK;
import static io.herbrand.sql.function.Overload.all;
import static io.herbrand.sql.function.Overload.lenient;
import static io.herbrand.sql.function.Overload.onWords;
import static io.herbrand.sql.function.Overload.strict;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.Overload;
import io.herbrand.sql.function.WordFunction;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.ValueLimits;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The family of scalar functions on arrays. Subscripts start at 1. */
public final class ArrayFunctions {
  static final String NAMES =
      """
      array, array_append, array_cat, array_dims, array_fill, array_length, array_lower,
      array_ndims, array_position, array_positions, array_prepend, array_remove, array_replace,
      array_to_string, array_upper, cardinality, string_to_array, trim_array, &&, <@, @>, [:], [],
      ||
      """;

  private ArrayFunctions() {}

  static List<Overload> overloads(String name) {
    return switch (name) {
      case "array" -> onWords("T* -> T[]", (words, dictionary) -> dictionary.sequence(words));
      case "||" ->
          all(
              overloads("array_cat"),
              onWords(
                  "T[], T -> T[]",
                  (words, dictionary) ->
                      addsNothing(words[1], words[0], dictionary)
                          ? words[0]
                          : append(words, dictionary)),
              onWords(
                  "T, T[] -> T[]",
                  (words, dictionary) ->
                      addsNothing(words[0], words[1], dictionary)
                          ? words[1]
                          : prepend(words, dictionary)));
      case "array_cat" -> onWords("T[], T[] -> T[]", ArrayFunctions::concatenate);
      case "array_append" -> onWords("T[], T -> T[]", ArrayFunctions::append);
      case "array_prepend" -> onWords("T, T[] -> T[]", ArrayFunctions::prepend);
      case "[]" -> onWords("T[], bigint -> T", ArrayFunctions::subscript);
      case "[:]" -> onWords("T[], bigint, bigint? -> T[]", ArrayFunctions::slice);
      case "trim_array" -> strict("T[], bigint -> T[]", ArrayFunctions::trim);
      case "cardinality" ->
          onWords(
              "T[] -> integer",
              (words, dictionary) ->
                  words[0] == Words.NULL ? Words.NULL : cardinality(words[0], dictionary));
      case "array_length", "array_upper" ->
          onWords("T[], bigint -> integer", ArrayFunctions::length);
      case "array_lower" ->
          onWords(
              "T[], bigint -> integer",
              (words, dictionary) -> length(words, dictionary) == Words.NULL ? Words.NULL : 1);
      case "array_ndims" -> strict("T[] -> integer", ArrayFunctions::dimensionCount);
      case "array_dims" -> strict("T[] -> text", ArrayFunctions::bounds);
      case "array_position" ->
          onWords(
              "T[], T, bigint? -> integer",
              (words, dictionary) -> positions(words, dictionary).findFirst().orElse(Words.NULL),
              COMPARES_KEYS);
      case "array_positions" ->
          onWords(
              "T[], T -> integer[]",
              (words, dictionary) -> derived(words[0], positions(words, dictionary), dictionary),
              COMPARES_KEYS);
      case "array_remove" -> onWords("T[], T -> T[]", ArrayFunctions::remove);
      case "array_replace" -> onWords("T[], T, T -> T[]", ArrayFunctions::replace);
      case "array_fill" -> lenient("T, bigint[] -> T[]", ArrayFunctions::fill);
      case "@>" -> ofTwoArrays((words, dictionary) -> contains(words[0], words[1], dictionary));
      case "<@" -> ofTwoArrays((words, dictionary) -> contains(words[1], words[0], dictionary));
      case "&&" -> ofTwoArrays(ArrayFunctions::overlap);
      case "array_to_string" ->
          onWords("any[], text, text? -> text", ArrayFunctions::toText, GIVES_BACK);
      case "string_to_array" ->
          onWords("text, text, text? -> text[]", ArrayFunctions::fromText, GIVES_BACK);
      default -> List.of();
    };
  }

  private static List<Overload> ofTwoArrays(WordFunction.Body test) {
    return onWords("T[], T[] -> boolean", test, COMPARES_KEYS);
  }

  /** Those of an array or a row. NULL has none. */
  static long[] elements(long array, Dictionary dictionary) {
    long[] elements = new long[array == Words.NULL ? 0 : dictionary.length(array)];
    for (int i = 0; i < elements.length; i++) {
      Polling.atStep(i);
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

  private static long remove(long[] words, Dictionary dictionary) {
    LongPredicate stays = each -> !Equality.test(each, words[1], dictionary);
    return derived(words[0], stream(words[0], dictionary).filter(stays), dictionary);
  }

  private static long replace(long[] words, Dictionary dictionary) {
    LongUnaryOperator change = each -> Equality.test(each, words[1], dictionary) ? words[2] : each;
    return derived(words[0], stream(words[0], dictionary).map(change), dictionary);
  }

  private static long concatenate(long[] words, Dictionary dictionary) {
    return words[0] == Words.NULL
        ? words[1]
        : join(elements(words[0], dictionary), elements(words[1], dictionary), dictionary);
  }

  private static long append(long[] words, Dictionary dictionary) {
    return join(elements(words[0], dictionary), new long[] {words[1]}, dictionary);
  }

  private static long prepend(long[] words, Dictionary dictionary) {
    return join(new long[] {words[0]}, elements(words[1], dictionary), dictionary);
  }

  /** To an array of arrays, {@code ||} adds no inner array that is NULL or empty. */
  private static boolean addsNothing(long element, long array, Dictionary dictionary) {
    return (element == Words.NULL || (Words.isSequence(element) && dictionary.length(element) == 0))
        && length(new long[] {array, 2}, dictionary) != Words.NULL;
  }

  private static long join(long[] first, long[] second, Dictionary dictionary) {
    ValueLimits.checkElements((long) first.length + second.length);
    long[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return dictionary.sequence(both);
  }

  private static long subscript(long[] words, Dictionary dictionary) {
    long index = words[1];
    boolean inside = words[0] != Words.NULL && index >= 1 && index <= dictionary.length(words[0]);
    return inside ? dictionary.element(words[0], (int) index - 1) : Words.NULL;
  }

  private static long slice(long[] words, Dictionary dictionary) {
    if (Arrays.stream(words).anyMatch(word -> word == Words.NULL)) {
      return Words.NULL;
    }
    long from = Math.max(integer(words[1], dictionary), 1);
    long to =
        Math.min(
            words.length > 2 ? integer(words[2], dictionary) : Long.MAX_VALUE,
            dictionary.length(words[0]));
    return dictionary.sequence(
        LongStream.rangeClosed(from, to)
            .map(i -> dictionary.element(words[0], (int) i - 1))
            .toArray());
  }

  private static long integer(long word, Dictionary dictionary) {
    return ((Value.Int) dictionary.decode(word)).value();
  }

  private static Value trim(CallArguments arguments) {
    List<Value> elements = arguments.elements(0);
    long count = arguments.integer(1);
    if (count < 0 || count > elements.size()) {
      throw CallArguments.invalid("the number of elements to trim must be 0 to " + elements.size());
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

  private static Value dimensionCount(CallArguments arguments) {
    int count = dimensions(arguments.get(0)).size();
    return count == 0 ? Value.NULL : new Value.Int(count);
  }

  private static Value bounds(CallArguments arguments) {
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

  private static Value fill(CallArguments arguments) {
    List<Value> lengths = arguments.isNull(1) ? List.of() : arguments.elements(1);
    if (lengths.size() > 1) {
      throw StatementText.notSupported("array_fill with several dimensions")
          .withHint("nest the calls, as in array_fill(array_fill(0, ARRAY[3]), ARRAY[2])");
    }
    if (lengths.isEmpty() || !(lengths.get(0) instanceof Value.Int count) || count.value() < 0) {
      throw CallArguments.invalid("array_fill takes one length, as in ARRAY[3]");
    }
    ValueLimits.checkElements(count.value());
    return new Value.Sequence(Collections.nCopies((int) count.value(), arguments.get(0)));
  }

  /** The elements of the innermost arrays. */
  public static long[] leaves(long array, Dictionary dictionary) {
    if (dictionary.depth(array) <= 1) {
      return elements(array, dictionary);
    }
    ValueLimits.checkElements(cardinality(array, dictionary));
    return stream(array, dictionary)
        .flatMap(
            each ->
                Words.isSequence(each)
                    ? Arrays.stream(leaves(each, dictionary))
                    : LongStream.of(each))
        .toArray();
  }

  /** Those of some words that are no members of an array. NULL is a member of none. */
  private static Set<Long> absent(Set<Long> words, long array, Dictionary dictionary) {
    long[] members = leaves(array, dictionary);
    for (int i = 0; i < members.length && !words.isEmpty(); i++) {
      Polling.atStep(i);
      if (members[i] != Words.NULL) {
        words.remove(members[i]);
      }
    }
    return words;
  }

  private static Set<Long> distinct(long array, Dictionary dictionary) {
    long[] members = leaves(array, dictionary);
    Set<Long> distinct = new HashSet<>();
    for (int i = 0; i < members.length; i++) {
      Polling.atStep(i);
      distinct.add(members[i]);
    }
    return distinct;
  }

  private static long contains(long whole, long part, Dictionary dictionary) {
    return whole == Words.NULL || part == Words.NULL
        ? Words.NULL
        : Words.of(absent(distinct(part, dictionary), whole, dictionary).isEmpty());
  }

  private static long overlap(long[] words, Dictionary dictionary) {
    if (words[0] == Words.NULL || words[1] == Words.NULL) {
      return Words.NULL;
    }
    int shorter = dictionary.length(words[0]) < dictionary.length(words[1]) ? 0 : 1;
    Set<Long> members = distinct(words[shorter], dictionary);
    int count = members.size();
    return Words.of(absent(members, words[1 - shorter], dictionary).size() < count);
  }

  private static long toText(long[] words, Dictionary dictionary) {
    if (words[0] == Words.NULL || words[1] == Words.NULL) {
      return Words.NULL;
    }
    long forNull = words.length > 2 ? words[2] : Words.NULL;
    Stream<Value> parts =
        Arrays.stream(leaves(words[0], dictionary))
            .mapToObj(each -> dictionary.decode(each == Words.NULL ? forNull : each));
    return dictionary.encode(TextFunctions.join(text(words[1], dictionary), parts.iterator()));
  }

  private static String text(long word, Dictionary dictionary) {
    return Coercion.toText(dictionary.decode(word));
  }

  /** Without a separator, the text falls into its characters. */
  private static long fromText(long[] words, Dictionary dictionary) {
    if (words[0] == Words.NULL) {
      return Words.NULL;
    }
    String text = text(words[0], dictionary);
    long forNull = words.length > 2 ? words[2] : Words.NULL;
    LongStream.Builder elements = LongStream.builder();
    TextFunctions.Parts parts =
        (number, part) -> {
          Polling.atStep(number);
          ValueLimits.checkElements(number);
          long element = dictionary.encode(new Value.Text(part));
          elements.add(element == forNull ? Words.NULL : element);
        };
    if (words[1] == Words.NULL || text.isEmpty()) {
      for (int offset = 0, number = 1; offset < text.length(); number++) {
        String character = Character.toString(text.codePointAt(offset));
        parts.accept(number, character);
        offset += character.length();
      }
    } else {
      TextFunctions.split(text, text(words[1], dictionary), parts);
    }
    return dictionary.sequence(elements.build().toArray());
  }
}
