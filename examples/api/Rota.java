import io.herbrand.api.Reasoner;
import io.herbrand.api.Term;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;

/** Shares out three days of duty, with the calendar left to Java. */
public class Rota {
  public static void main(String[] args) {
    Reasoner reasoner = new Reasoner().timeLimit(Duration.ofSeconds(30));
    reasoner.addRules(
        """
        duty(D,P) v free(D,P) :- day(D), person(P).
        :- day(D), not #count{P : duty(D,P)} = 1.
        :- duty(D,P), #dayAfter(D,E), duty(E,P).
        :~ duty(D,ann), #weekend(D). [1:1]
        """);
    reasoner.addFunction("dayAfter", 1, in -> Term.string(date(in).plusDays(1).toString()));
    reasoner.addPredicate("weekend", 1, in -> date(in).getDayOfWeek().getValue() > 5);
    for (String day : List.of("2025-01-02", "2025-01-03", "2025-01-04")) {
      reasoner.addFact("day", Term.string(day));
    }
    reasoner.addFact("person", Term.symbol("ann")).addFact("person", Term.symbol("bo"));

    reasoner.answerSets("duty").forEach(rota -> System.out.println(rota + " " + rota.cost()));
    for (List<Term> answer : reasoner.cautious("duty(Day,ann)")) {
      System.out.println("Ann is needed on " + answer.get(0).text());
    }
  }

  private static LocalDate date(List<Term> inputs) {
    return LocalDate.parse(inputs.get(0).text());
  }
}
