package io.herbrand.engine.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.EvaluationTask;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.DefinedPredicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class DatabaseProgramTest {
  private final Dictionary dictionary = new Dictionary();
  private final Map<String, TypedPredicate> catalog = new HashMap<>();
  private final Map<Predicate, Relation> tables = new HashMap<>();

  DatabaseProgramTest() {
    table(
        "staff",
        "id INTEGER, name VARCHAR, boss INTEGER, pay DECIMAL, share DOUBLE, since DATE",
        "1,ann,,5.00,0.5,2020-01-01",
        "2,Jo Wu,1,7,2,2021-06-30",
        "3,max,1,,0.1,",
        "4,uma,,2.5,1,2021-06-30");
  }

  @Test
  void knowsWhatNeedsASearch() {
    for (String text : List.of("a v b.", "a :- not b. b :- a.", "a. :- a.", "a. -a.")) {
      assertThat(compile("p", text).needsSearch()).as(text).isTrue();
    }
    assertThat(compile("p", "a. b :- not a. :~ a.").needsSearch()).isFalse();
    assertThat(compile("p", "a v b.").canFail()).isFalse();
  }

  @Test
  void columnsAreNamedByDirectiveOrFirstHeadOrPosition() {
    String text =
        """
        #columns a(Who, "Paid In").
        a(X,P) :- staff(id: X, pay: P).
        b(Name,Since) :- staff(name: Name, since: Since).
        c(X,X,1) :- a(X,_).
        """;
    assertThat(columns(text))
        .containsExactly(
            "a(who INTEGER, Paid In DECIMAL)",
            "b(name VARCHAR, since DATE)",
            "c(c1 INTEGER, c2 INTEGER, c3 BIGINT)");
  }

  @Test
  void typesWidenThroughRecursionInAnyOrderOfRules() {
    String text = "p(X) :- q(X). q(X) :- p(X). q(1). p(X) :- staff(share: X).";
    assertThat(columns(text)).containsExactly("p(x DOUBLE)", "q(x DOUBLE)");
    assertThat(rows(text)).containsExactly("0.1", "0.5", "1", "2");
  }

  @Test
  void mixedColumnIsTextForSqlAndTermsForOtherPrograms() {
    String text = "p(1). p(\"1\"). p(f(N,[2])) :- staff(id: X, name: N), X < 3.";
    assertThat(columns(text)).containsExactly("p(c1 VARCHAR)");
    assertThat(rows(text)).containsExactly("\"1\"", "1", "f(\"Jo Wu\",[2])", "f(ann,[2])");
    assertThat(compile("one", text).views().get(0).forRules().columns().get(0).type().kind())
        .isEqualTo(Kind.TERM);
  }

  @Test
  void nullPassesIntoHeadsButNeverJoins() {
    assertThat(rows("p(X,Y) :- staff(id: X, boss: B), staff(id: Y, boss: B), X < Y."))
        .containsExactly("2 3");
    assertThat(rows("p(X,Y) :- staff(id: X, boss: A), staff(id: Y, boss: B), A = B, X < Y."))
        .containsExactly("2 3");
    assertThat(rows("p(X,C) :- staff(id: X, boss: B), C = B + 1, X < 3."))
        .containsExactly("1 #null", "2 2");
    assertThat(rows("p(X) :- staff(id: X, boss: B), not staff(boss: B)."))
        .containsExactly("1", "4");
    assertThat(rows("p(X,N) :- staff(id: X, boss: B), N = #count{Y : staff(id: Y, boss: B)}."))
        .containsExactly("1 0", "2 2", "3 2", "4 0");
    assertThat(rows("p(X) :- staff(id: X, pay: P), #null(P).")).containsExactly("3");
  }

  @Test
  void wholeDecimalsDivideAsDecimals() {
    assertThat(rows("p(P/2, X/2, X/2.0) :- staff(id: X, pay: P), X = 1."))
        .containsExactly("2.5 0 0.5");
    assertThat(rows("p(H) :- S = #sum{P : staff(pay: P), P > 3}, H = S / 8."))
        .containsExactly("1.5");
  }

  @Test
  void constantsTakeTheTypeOfTheirColumn() {
    assertThat(rows("p(X) :- staff(id: X, share: 2).")).containsExactly("2");
    assertThat(rows("p(X) :- staff(id: X, share: S), S = 0.1.")).containsExactly("3");
    assertThat(rows("p(X) :- staff(id: X, since: D), D < \"2021-01-01\".")).containsExactly("1");
    assertThat(rows("p(X) :- staff(id: X, since: D), day(D). day(\"2021-06-30\")."))
        .containsExactly("2", "4");
  }

  @Test
  void doublesJoinExactNumbersByValue() {
    assertThat(rows("p(X,Y) :- staff(id: X), staff(id: Y, share: X)."))
        .containsExactly("1 4", "2 2");
    assertThat(rows("p(Y) :- staff(id: Y, share: X), staff(id: X).")).containsExactly("2", "4");
    assertThat(rows("p(Y) :- staff(id: Y, share: X), q(X). q(2). q(a).")).containsExactly("2");
  }

  @Test
  void programsKeepTheirPredicatesApart() {
    assertThat(compile("one", "p(f(1)).").program().rulesByHead().keySet())
        .doesNotContainAnyElementsOf(compile("two", "p(f(1)).").program().rulesByHead().keySet());
    assertThat(compile("one", "p(X) :- staff(id: X).").reads()).isEqualTo(tables.keySet());
  }

  @Test
  void mistakesAreRefused() {
    assertRefused("p(X) :- staf(X).", ErrorCode.UNKNOWN_TABLE);
    assertRefused("p(X) :- staff(age: X).", ErrorCode.UNKNOWN_COLUMN);
    assertRefused("p(X) :- staff(X).", ErrorCode.INVALID_STATEMENT);
    assertRefused("p(X) :- staff(id: X, id: 1).", ErrorCode.DUPLICATE_NAME);
    assertRefused("p(X) :- staff(id: X), staff(name: X).", ErrorCode.TYPE_MISMATCH);
    assertRefused("p(X+1) :- staff(name: X).", ErrorCode.TYPE_MISMATCH);
    assertRefused("p :- staff(since: soon).", ErrorCode.INVALID_VALUE);
    assertRefused("#columns q(a). p(1).", ErrorCode.UNKNOWN_TABLE);
    assertRefused("#load(\"x.csv\", x).", ErrorCode.NOT_SUPPORTED);
    assertRefused("a. a?", ErrorCode.NOT_SUPPORTED);
  }

  private void assertRefused(String text, ErrorCode code) {
    assertThatThrownBy(() -> compile("one", text))
        .hasMessageStartingWith("program one:1:")
        .isInstanceOfSatisfying(HerbrandException.class, e -> assertThat(e.code()).isEqualTo(code));
  }

  private DatabaseProgram compile(String name, String text) {
    Location start = new Location("program " + name, 1, 1, "");
    return DatabaseProgram.compile(
        name, text, start, table -> Optional.ofNullable(catalog.get(table)));
  }

  private List<String> columns(String text) {
    List<String> views = new ArrayList<>();
    for (DefinedPredicate view : compile("one", text).views()) {
      StringJoiner columns = new StringJoiner(", ", view.name() + "(", ")");
      view.forSql().columns().forEach(c -> columns.add(c.name() + " " + c.type().kind()));
      views.add(columns.toString());
    }
    return views;
  }

  /** The sorted rows of the program's first view. */
  private List<String> rows(String text) {
    DatabaseProgram program = compile("one", text);
    Predicate view = program.views().get(0).forSql().predicate();
    EvaluationTask query = new EvaluationTask(program.program(), tables, List.of(view));
    Evaluator evaluator = new Evaluator(dictionary, EvaluationOptions.defaults(), new RunContext());
    Relation relation = Objects.requireNonNull(evaluator.evaluate(query).get(view));
    List<String> rows = new ArrayList<>();
    long[] word = new long[1];
    for (int row = 0; row < relation.size(); row++) {
      StringJoiner fields = new StringJoiner(" ");
      for (int column = 0; column < relation.arity(); column++) {
        relation.read(column, row, 1, word);
        fields.add(Coercion.toText(dictionary.decode(word[0])));
      }
      rows.add(fields.toString());
    }
    Collections.sort(rows);
    return rows;
  }

  private void table(String name, String declaration, String... lines) {
    List<Column> columns = new ArrayList<>();
    for (String column : declaration.split(", ", -1)) {
      String[] words = column.split(" ", -1);
      columns.add(new Column(words[0], Type.of(Kind.valueOf(words[1])), true));
    }
    Rows rows = new Rows(columns.size(), MemoryBudget.unlimited());
    for (String line : lines) {
      String[] fields = line.split(",", -1);
      long[] row = new long[fields.length];
      for (int i = 0; i < row.length; i++) {
        Type type = columns.get(i).type();
        row[i] =
            fields[i].isEmpty() ? Words.NULL : dictionary.encode(Coercion.parse(fields[i], type));
      }
      rows.add(row);
    }
    Predicate predicate = Predicate.bag(name, columns.size());
    catalog.put(name, new TypedPredicate(predicate, columns));
    tables.put(predicate, rows);
  }
}
