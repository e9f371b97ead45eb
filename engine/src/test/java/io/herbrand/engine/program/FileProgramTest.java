package io.herbrand.engine.program;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FileProgramTest {
  @Test
  void groundFactsBecomeRowsAndNotRules() {
    FileProgram program = read("p(1,f(a)). p(2,[b]). q.");
    assertThat(program.rules().normal().rules()).isEmpty();
    assertThat(program.inputs().values()).extracting(Relation::size).containsExactly(2, 1);
  }

  @Test
  void whatNeedsASolverIsLoweredToo() {
    FileProgram program =
        read("a(X) v -a(X) :- n(X). :- a(1), a(2). :~ a(X). [X:] a(Y), n(X), n(_)?");
    assertThat(program.rules())
        .hasToString(
            """
            a(X) v -a(X) :- n(X).
            :- a(1), a(2).
            :- a(C1), -a(C1).
            :~ a(X). [X:1]
            a(Y), n(X), n(_1)?""");
    assertThat(Objects.requireNonNull(program.rules().goal()).answer()).hasToString("[Y, X]");
  }

  @Test
  void onlyJoinsTestForNull() {
    assertThat(read("#dialect database. p(X,Z) :- e(X,Y), e(Y,Z), not e(Z,_), X = 1.").rules())
        .hasToString("p(X,Z) :- e(X,Y), #notnull(Y), e(Y,Z), not {#notnull(Z), e(Z,_4)}, X = 1.");
  }

  @Test
  void integerThatIsBoundElsewhereIsCheckedAndNotEnumerated() {
    Rule rule =
        read("#maxint = 9. p(Y) :- #int(Y), q(X), Y = X + 1.").rules().normal().rules().get(0);
    assertThat(rule.body()).noneMatch(Literal.Generate.class::isInstance);
  }

  @Test
  void mutatedProgramsAreAcceptedOrRefusedWithAPlace() {
    List<String> tokens =
        List.of(
            ("p ( X , [ H | T ] ) v -q :- r ( f ( X , _ ) , Y ) , not s ( X + 1 ) , #tail ( Y , T )"
                    + " , 1 < #sum { Z , X : r ( Z , X ) , not Z = 2 } = H . r ( 1 .. 3 , \"a\" ) ."
                    + " :~ r ( X , Y ) , #int ( 0 , X , W ) . [ W : 1 ] not #max { V : s ( V ) } < 2 ?")
                .split(" "));
    Random random = new Random(1);
    int accepted = 0;
    for (int round = 0; round < 5000; round++) {
      List<String> mutant = new ArrayList<>(tokens);
      String token = random.nextBoolean() ? "" : tokens.get(random.nextInt(tokens.size()));
      mutant.set(random.nextInt(mutant.size()), token);
      String text = (round % 2 == 0 ? "#dialect database. " : "") + String.join(" ", mutant);
      try {
        read(text);
        accepted++;
      } catch (HerbrandException e) {
        assertThat(e.location()).as(text).isNotNull();
        assertThat(e).as(text).hasMessageContaining("hint: ");
      }
    }
    assertThat(accepted).isBetween(100, 4000);
  }

  private static FileProgram read(String text) {
    return FileProgram.read(
        List.of(ProgramSource.of(text, new Location("t.dl", 1, 1, ""))),
        new FileProgram.Settings(OptionalLong.empty(), true, TermLimits.NONE),
        new Dictionary(),
        MemoryBudget.unlimited(),
        new RunContext());
  }
}
