package io.herbrand.storage.value;

import io.herbrand.storage.limit.Polling;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.AbstractList;
import java.util.List;

/**
 * The part of a {@link Dictionary} that keeps function terms and lists. Each is interned as a row
 * of longs: depth, functor, and the elements' words.
 */
final class NestedWords {
  /** Stands in the place of a list's functor. */
  static final long NO_FUNCTOR = Words.NONE;

  private static final int DEPTH = 0;
  private static final int FUNCTOR = 1;
  private static final int FIRST_ELEMENT = 2;

  private final Interner interner;

  NestedWords(Interner interner) {
    this.interner = interner;
  }

  long intern(long functor, long[] elements) {
    Polling.beforeSteps(elements.length);
    int deepest = 0;
    for (long element : elements) {
      deepest = Math.max(deepest, depth(element));
    }
    int length = Math.multiplyExact(FIRST_ELEMENT + elements.length, Long.BYTES);
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putLong(deepest + 1L).putLong(functor);
    for (long element : elements) {
      bytes.putLong(element);
    }
    int tag = functor == NO_FUNCTOR ? Words.SEQUENCE : Words.COMPOUND;
    return Words.tagged(tag, interner.intern(bytes.array(), 0, length));
  }

  long intern(long functor, List<Long> elements) {
    return intern(functor, elements.stream().mapToLong(Long::longValue).toArray());
  }

  int depth(long word) {
    return Words.isNested(word) ? (int) interner.longAt(Words.id(word), DEPTH) : 0;
  }

  long functor(long word) {
    return interner.longAt(Words.id(word), FUNCTOR);
  }

  int length(long word) {
    return interner.length(Words.id(word)) / Long.BYTES - FIRST_ELEMENT;
  }

  long element(long word, int index) {
    return interner.longAt(Words.id(word), FIRST_ELEMENT + index);
  }

  /** The elements of any word: a scalar has none. */
  List<Long> elements(long word) {
    int length = Words.isNested(word) ? length(word) : 0;
    return new AbstractList<>() {
      @Override
      public Long get(int index) {
        return element(word, index);
      }

      @Override
      public int size() {
        return length;
      }
    };
  }
}
