package io.herbrand.benchmarks.workload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A circuit in which two gates give the opposite of what they should, and what its inputs and
 * outputs then show. Wires are numbers: first the inputs, then one for each gate.
 */
public final class Circuit {
  /** A ripple-carry adder of 20 bits. */
  public static final Workload ADDER = workload("adder", (random, size) -> adder(size));

  /** Gates on random recent wires, whose many paths make the minimal diagnoses very many. */
  public static final Workload RANDOM = workload("random-circuit", Circuit::random);

  private static final int GATES = 100;
  private static final int GATES_PER_BIT = 5;
  private static final int RECENT_WIRES = 30;

  /** Each truth table has a bit for each pair of inputs. */
  private enum Kind {
    AND(0b1000),
    OR(0b1110),
    XOR(0b0110);

    private final int truthTable;

    Kind(int truthTable) {
      this.truthTable = truthTable;
    }

    int apply(int left, int right) {
      return truthTable >> (2 * left + right) & 1;
    }
  }

  private record Gate(int wire, Kind kind, int left, int right) {}

  private final int inputs;
  private final List<Gate> gates = new ArrayList<>();

  private Circuit(int inputs) {
    this.inputs = inputs;
  }

  private static Workload workload(String name, BiFunction<Random, Integer, Circuit> builder) {
    WorkloadInput input =
        new WorkloadInput.Generated(
            (random, scale) ->
                builder.apply(random, Math.max(2 * GATES_PER_BIT, scale.of(GATES))).tables(random));
    String theory =
        """
        value(G,V) :- gate(G,K,L,R), value(L,X), value(R,Y), gives(K,X,Y,V), not ab(G).
        value(G,0) v value(G,1) :- ab(G).
        :- value(W,0), value(W,1).
        """;
    return new Workload(name, input).in(WorkloadLanguage.HERBRAND_RULES, theory);
  }

  private static Circuit adder(int size) {
    int bits = size / GATES_PER_BIT;
    Circuit circuit = new Circuit(2 * bits + 1);
    int carry = 2 * bits;
    for (int bit = 0; bit < bits; bit++) {
      int half = circuit.add(Kind.XOR, bit, bits + bit);
      circuit.add(Kind.XOR, half, carry);
      int both = circuit.add(Kind.AND, bit, bits + bit);
      carry = circuit.add(Kind.OR, both, circuit.add(Kind.AND, half, carry));
    }
    return circuit;
  }

  private static Circuit random(Random random, int size) {
    Circuit circuit = new Circuit(RECENT_WIRES);
    for (int i = 0; i < size; i++) {
      List<Integer> recent = RandomChoices.permutation(random, RECENT_WIRES);
      Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
      circuit.add(kind, i + recent.get(0), i + recent.get(1));
    }
    return circuit;
  }

  private int add(Kind kind, int left, int right) {
    int wire = inputs + gates.size();
    gates.add(new Gate(wire, kind, left, right));
    return wire;
  }

  /** Draws inputs and faults until each fault shows in the outputs. */
  private List<GeneratedTable> tables(Random random) {
    while (true) {
      int[] given = random.ints(inputs, 0, 2).toArray();
      List<Integer> faults =
          RandomChoices.sample(random, gates.stream().map(Gate::wire).toList(), 2);
      List<String> readings = readings(given, faults);
      if (Stream.of(List.<Integer>of(), faults.subList(0, 1), faults.subList(1, 2))
          .noneMatch(fewer -> readings(given, fewer).equals(readings))) {
        return List.of(
            gateTable(),
            truthTables(),
            new GeneratedTable(
                "reading", List.of("wire INTEGER", "bit INTEGER"), readings.stream()),
            new GeneratedTable(
                "fault", List.of("wire INTEGER"), faults.stream().map(String::valueOf)));
      }
    }
  }

  /** The values of the inputs, and of the gates that no other reads. */
  private List<String> readings(int[] given, List<Integer> faults) {
    int[] values = Arrays.copyOf(given, inputs + gates.size());
    BitSet read = new BitSet();
    for (Gate gate : gates) {
      int sound = gate.kind().apply(values[gate.left()], values[gate.right()]);
      values[gate.wire()] = faults.contains(gate.wire()) ? 1 - sound : sound;
      read.set(gate.left());
      read.set(gate.right());
    }
    return IntStream.range(0, values.length)
        .filter(wire -> wire < inputs || !read.get(wire))
        .mapToObj(wire -> wire + "," + values[wire])
        .toList();
  }

  private GeneratedTable gateTable() {
    return new GeneratedTable(
        "gate",
        List.of("wire INTEGER", "kind VARCHAR", "a INTEGER", "b INTEGER"),
        gates.stream()
            .map(
                gate ->
                    "%d,%s,%d,%d".formatted(gate.wire(), gate.kind(), gate.left(), gate.right())));
  }

  private static GeneratedTable truthTables() {
    List<String> rows = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (int pair = 0; pair < 4; pair++) {
        rows.add("%s,%d,%d,%d".formatted(kind, pair / 2, pair % 2, kind.apply(pair / 2, pair % 2)));
      }
    }
    return new GeneratedTable(
        "gives", List.of("kind VARCHAR", "a INTEGER", "b INTEGER", "bit INTEGER"), rows.stream());
  }
}
