package io.herbrand.engine.builtin;

import io.herbrand.engine.syntax.BuiltinPredicate;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * A list built-in as a function of its inputs. It gives NULL where it is undefined: for something
 * other than a list, or a position outside of it. Positions count from 1.
 */
public record ListFunction(BuiltinPredicate builtin) implements TotalFunction {
  private static final long[] NOTHING = {};

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    long list = arguments[builtin == BuiltinPredicate.MEMBER ? 1 : 0];
    if (!Words.isSequence(list)) {
      return Words.NULL;
    }
    int length = dictionary.length(list);
    return switch (builtin) {
      case LENGTH -> length;
      case HEAD -> element(list, 1, dictionary);
      case LAST -> element(list, length, dictionary);
      case GETNTH -> element(list, arguments[1], dictionary);
      case TAIL -> edit(list, 1, 1, NOTHING, dictionary);
      case DELNTH -> edit(list, arguments[1], 1, NOTHING, dictionary);
      case INSLAST -> edit(list, length + 1L, 0, new long[] {arguments[1]}, dictionary);
      case INSNTH -> edit(list, arguments[2], 0, new long[] {arguments[1]}, dictionary);
      case APPEND ->
          Words.isSequence(arguments[1])
              ? edit(list, length + 1L, 0, elements(arguments[1], dictionary), dictionary)
              : Words.NULL;
      case REVERSE -> reverse(list, dictionary);
      case FLATTEN -> flatten(list, dictionary);
      case MEMBER -> Words.of(occursIn(new long[] {arguments[0]}, list, dictionary));
      case SUBLIST ->
          Words.isSequence(arguments[1])
              ? Words.of(occursIn(elements(list, dictionary), arguments[1], dictionary))
              : Words.NULL;
      default -> throw new IllegalStateException(builtin + " is no list built-in");
    };
  }

  @Override
  public String symbol() {
    return builtin.spelling();
  }

  static long[] elements(long list, Dictionary dictionary) {
    long[] elements = new long[dictionary.length(list)];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = dictionary.element(list, i);
    }
    return elements;
  }

  /**
   * A copy in which {@code inserted} stands in the place of {@code removed} words from an index.
   */
  static long[] splice(long[] words, int from, int removed, long[] inserted) {
    long[] result = Arrays.copyOf(words, words.length - removed + inserted.length);
    System.arraycopy(inserted, 0, result, from, inserted.length);
    int rest = from + removed;
    System.arraycopy(words, rest, result, from + inserted.length, words.length - rest);
    return result;
  }

  /** Words that are no small integers lie outside of every list's positions, here and below. */
  private static long element(long list, long position, Dictionary dictionary) {
    boolean valid = position >= 1 && position <= dictionary.length(list);
    return valid ? dictionary.element(list, (int) position - 1) : Words.NULL;
  }

  private static long edit(
      long list, long position, int removed, long[] inserted, Dictionary dictionary) {
    if (position < 1 || position > dictionary.length(list) + 1 - removed) {
      return Words.NULL;
    }
    long[] elements = elements(list, dictionary);
    return dictionary.sequence(splice(elements, (int) position - 1, removed, inserted));
  }

  private static long reverse(long list, Dictionary dictionary) {
    long[] reversed = new long[dictionary.length(list)];
    for (int i = 0; i < reversed.length; i++) {
      reversed[i] = dictionary.element(list, reversed.length - 1 - i);
    }
    return dictionary.sequence(reversed);
  }

  private static long flatten(long list, Dictionary dictionary) {
    long[] flat = new long[dictionary.length(list) + 1];
    int count = 0;
    Deque<Long> waiting = new ArrayDeque<>();
    waiting.push(list);
    while (!waiting.isEmpty()) {
      long word = waiting.pop();
      if (Words.isSequence(word)) {
        for (int i = dictionary.length(word) - 1; i >= 0; i--) {
          waiting.push(dictionary.element(word, i));
        }
      } else {
        if (count == flat.length) {
          flat = Arrays.copyOf(flat, Math.multiplyExact(count, 2));
        }
        flat[count++] = word;
      }
    }
    return dictionary.sequence(Arrays.copyOf(flat, count));
  }

  /** Whether the words stand in the list next to each other. NULL equals nothing. */
  private static boolean occursIn(long[] run, long list, Dictionary dictionary) {
    for (int start = 0; start + run.length <= dictionary.length(list); start++) {
      int matched = 0;
      while (matched < run.length
          && run[matched] != Words.NULL
          && run[matched] == dictionary.element(list, start + matched)) {
        matched++;
      }
      if (matched == run.length) {
        return true;
      }
    }
    return false;
  }
}
