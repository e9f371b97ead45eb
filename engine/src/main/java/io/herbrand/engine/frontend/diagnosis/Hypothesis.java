package io.herbrand.engine.frontend.diagnosis;

import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A hypothesis of a diagnostic problem after grounding.
 *
 * @param position where it was first written, which the atoms of one range share
 * @param row its row among the candidates of its guess
 */
record Hypothesis(String text, int position, Relation candidates, int row) {
  /** Each hypothesis once, in the order of the files. */
  static List<Hypothesis> allOf(
      List<DiagnosisRules.Guess> guesses,
      Reasoning reasoning,
      ValueNotation notation,
      Dictionary dictionary) {
    List<Hypothesis> all = new ArrayList<>();
    for (DiagnosisRules.Guess guess : guesses) {
      Map<List<Long>, Integer> positions =
          positions(reasoning.candidates(guess.listed()), dictionary);
      Relation candidates = reasoning.candidates(guess.assumed());
      for (int row = 0; row < candidates.size(); row++) {
        String text = notation.atom(guess.name(), candidates.arity(), candidates, row, dictionary);
        int position = Objects.requireNonNull(positions.get(words(candidates, row)));
        all.add(new Hypothesis(text, position, candidates, row));
      }
    }
    all.sort(Comparator.comparingInt(Hypothesis::position));
    return all;
  }

  private static Map<List<Long>, Integer> positions(Relation listed, Dictionary dictionary) {
    Map<List<Long>, Integer> positions = new HashMap<>();
    for (int row = 0; row < listed.size(); row++) {
      List<Long> words = words(listed, row);
      int position = Integer.parseInt(Coercion.toText(dictionary.decode(words.get(0))));
      positions.merge(words.subList(1, words.size()), position, Math::min);
    }
    return positions;
  }

  private static List<Long> words(Relation relation, int row) {
    List<Long> words = new ArrayList<>();

    for (int column = 0; column < relation.arity(); column++) {
      words.add(relation.word(column, row));
    }
    return words;
  }
}
