package io.herbrand.engine.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramParserTest {
  private static final Location TOP = new Location("t.dl", 1, 1, "");

  @Test
  void disjunctionHasThreeSpellingsAndVIsAlsoAName() {
    ProgramStatement.Implication rule =
        (ProgramStatement.Implication) parse("v v v(v) | ~c ; -D.").get(0);
    assertThat(rule.head())
        .extracting(Condition.Atom::predicate)
        .containsExactly("v", "v", "-c", "-D");
  }

  @Test
  void minusBeginsAnAtomABuiltinOrATerm() {
    assertThat(body("a :- -p(X), -(X,1,Y), -X < 3, -(X+1) < Y, -2 < X, f(X) = Y."))
        .extracting(condition -> condition.getClass().getSimpleName())
        .containsExactly("Atom", "Call", "Comparison", "Comparison", "Comparison", "Comparison");
  }

  @Test
  void leftGuardIsMirrored() {
    Condition.Aggregate count = (Condition.Aggregate) body(":- 1 < #count{X:-p(X)} <= 3.").get(0);
    assertThat(count.guards())
        .extracting(Condition.Guard::operator)
        .containsExactly(Builtin.GREATER, Builtin.LESS_OR_EQUAL);
    assertThat(((Condition.Atom) count.body().get(0)).predicate()).isEqualTo("-p");
  }

  @Test
  void weightAndLevelAreOptional() {
    assertThat(parse(":~ a. :~ a. [2:] :~ a. [:3] :~ a. [2:3]"))
        .map(ProgramStatement.Weak.class::cast)
        .extracting(weak -> (weak.weight() != null) + " " + (weak.level() != null))
        .containsExactly("false false", "true false", "false true", "true true");
  }

  @Test
  void everyEncodingAndLineEndGivesTheSameString() {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        String text = "\uFEFF% é" + end + "p(\"Zürich 𝄞\")." + end;
        byte[] bytes = text.getBytes(Charset.forName(charset));
        ProgramStatement.Implication fact = (ProgramStatement.Implication) parse(bytes).get(0);
        assertThat(fact.head().get(0).arguments())
            .containsExactly(
                new WrittenTerm.Constant(
                    new Value.Text("Zürich 𝄞"), new Location("t.dl", 2, 3, "p(\"Zürich 𝄞\").")));
      }
    }
  }

  @Test
  void utf16WithoutAMarkIsNotGuessed() {
    for (Charset charset : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertThatThrownBy(() -> parse("% note\np.".getBytes(charset)))
          .hasMessageContaining("byte-order mark");
    }
  }

  @Test
  void undecodableBytesAreAllowedOnlyInComments() {
    assertThat(parse("% café\np.".getBytes(StandardCharsets.ISO_8859_1))).hasSize(1);
    assertThatThrownBy(() -> parse("p.\np(\"café\").".getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageStartingWith("t.dl:2:7: this text is not valid UTF-8");
  }

  @Test
  void errorShowsPlaceLineAndHint() {
    assertThatThrownBy(() -> parse("a.\nb :- a c."))
        .hasMessage(
            """
            t.dl:2:8: expected ',' or '.' but found 'c'
              b :- a c.
                     ^
            hint: separate conditions by commas, and end the rule with a full stop""");
  }

  @Test
  void placesCountFromTheStartOfAnEmbeddedText() {
    Location start = new Location("s.sql", 7, 5, "AS$$p(.");
    assertThatThrownBy(() -> parse(ProgramSource.of("p(.", start)))
        .hasMessageStartingWith("s.sql:7:7:")
        .hasMessageContaining("AS$$p(.");
    assertThatThrownBy(() -> parse(ProgramSource.of("\n\np(.", start)))
        .hasMessageStartingWith("s.sql:9:3:");
  }

  @Test
  void everyWayToNestHasALimit() {
    int n = 100_000;
    List<String> terms =
        List.of("f(".repeat(n), "[".repeat(n), "(".repeat(n), "-".repeat(n), "1+".repeat(n));
    for (String term : terms) {
      assertThatThrownBy(() -> parse("p(" + term)).hasMessageContaining("nested more than 250");
    }
  }

  @Test
  void directivesInCommentsAndStringsDoNotCount() {
    String text = "% #load\np(\"#load\"). % #const a\n#const\n b = 1.";
    NamedConstants constants = new NamedConstants();
    assertThat(ProgramParser.scan(ProgramSource.of(text, TOP), constants))
        .isEqualTo(Dialect.CLASSIC);
    // Only the use of an announced name is remembered, and stands in the way of its definition.
    constants.define("a", constants.plain("a", TOP), TOP);
    assertThatThrownBy(() -> constants.define("b", constants.plain("b", TOP), TOP))
        .hasMessageContaining("b was already used");
  }

  private static List<Condition> body(String text) {
    return ((ProgramStatement.WithBody) parse(text).get(0)).body();
  }

  private static List<ProgramStatement> parse(String text) {
    return parse(ProgramSource.of(text, TOP));
  }

  private static List<ProgramStatement> parse(byte[] bytes) {
    return parse(ProgramSource.read("t.dl", new ByteArrayInputStream(bytes)));
  }

  private static List<ProgramStatement> parse(ProgramSource source) {
    List<ProgramStatement> statements = new ArrayList<>();
    ProgramParser.parse(source, new NamedConstants(), List.of(), statements::add);
    return statements;
  }
}
