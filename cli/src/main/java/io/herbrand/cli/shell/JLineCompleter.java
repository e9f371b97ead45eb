package io.herbrand.cli.shell;

import java.util.List;
import java.util.Map;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.CompletionMatcher;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;

/**
 * Hands the {@link Suggestions} for a word to JLine. The suggestions are already those that fit,
 * and JLine's own matching would drop a name that needs a quote which has not been typed.
 */
final class JLineCompleter implements Completer, CompletionMatcher {
  private final Suggestions suggestions;
  private List<Candidate> matched = List.of();

  JLineCompleter(Suggestions suggestions) {
    this.suggestions = suggestions;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    for (String text : suggestions.at(CompletedWord.at(line.line(), line.cursor()))) {
      String value = text.stripTrailing();
      candidates.add(new Candidate(value, value, null, null, null, null, text.endsWith(" ")));
    }
  }

  @Override
  public void compile(
      Map<LineReader.Option, Boolean> options,
      boolean prefix,
      CompletingParsedLine line,
      boolean caseInsensitive,
      int errors,
      String originalGroupName) {
    matched = List.of();
  }

  @Override
  public List<Candidate> matches(List<Candidate> candidates) {
    matched = List.copyOf(candidates);
    return candidates;
  }

  @Override
  public @Nullable Candidate exactMatch() {
    return null;
  }

  @Override
  public String getCommonPrefix() {
    String common = matched.isEmpty() ? "" : matched.get(0).value();
    for (Candidate candidate : matched) {
      while (!candidate.value().startsWith(common)) {
        common = common.substring(0, common.offsetByCodePoints(common.length(), -1));
      }
    }
    return common;
  }
}
