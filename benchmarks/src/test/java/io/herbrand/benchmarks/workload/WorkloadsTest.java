package io.herbrand.benchmarks.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.herbrand.api.Reasoner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkloadsTest {
  private static final Scale TINY = new Scale(0.004);

  @TempDir Path data;
  @TempDir Path work;

  @BeforeEach
  void supplyGraphs() throws IOException {
    Files.writeString(data.resolve("debian-depends.csv"), "p,q\na,b\nb,a\nb,c++\nc++,libxml2\n");
    Files.writeString(data.resolve("wordnet-hypernyms.csv"), "s,h\n3,2\n2,1\n");
  }

  @Test
  void tablesDependOnTheSeedAlone() throws IOException {
    List<Workload> all =
        Stream.of(
                DeductionWorkloads.ALL,
                SearchWorkloads.ALL,
                VariantWorkloads.ALL,
                List.of(Sales.DASHBOARD))
            .flatMap(List::stream)
            .toList();
    for (Workload workload : all) {
      assertThat(rows(workload, 1)).as(workload.name()).isEqualTo(rows(workload, 1));
    }
    assertThat(rows(DeductionWorkloads.POINTS_TO, 1))
        .isNotEqualTo(rows(DeductionWorkloads.POINTS_TO, 2));
  }

  @Test
  void sqlAndRulesOfAWorkloadAgree() throws IOException, SQLException {
    for (Workload workload : DeductionWorkloads.ALL) {
      if (workload.text(WorkloadLanguage.SQL).isPresent()) {
        InstanceFolder folder = write(workload, 1, TINY);
        long count = query(folder);
        assertThat(count).as(workload.name()).isPositive();
        assertThat(reasoner(folder).brave("answer(N)"))
            .as(workload.name())
            .hasToString("[[" + count + "]]");
      }
    }
  }

  @Test
  void spellingsAndLabelsOfTheClosureAgree() throws IOException, SQLException {
    List<String> same = List.of("right-linear", "swapped-columns", "sparse-ids", "text-keys");
    Scale scale = new Scale(0.1);
    long pairs = query(write(VariantWorkloads.ALL.get(0), 1, scale));
    for (Workload variant : VariantWorkloads.ALL) {
      if (same.contains(variant.name())) {
        assertThat(query(write(variant, 1, scale))).as(variant.name()).isEqualTo(pairs);
      }
    }
  }

  @Test
  void plantedSolutionsAreFoundAndPigeonsHaveNone() throws IOException {
    for (Workload workload : SearchWorkloads.ALL) {
      if (List.of("hamiltonian", "seating", "queens", "pigeons").contains(workload.name())) {
        boolean solved =
            reasoner(write(workload, 1, new Scale(0.06))).answerSets().findFirst().isPresent();
        assertThat(solved).as(workload.name()).isEqualTo(!workload.name().equals("pigeons"));
      }
    }
  }

  @Test
  void realGraphWithAWrongLineIsRefusedWithItsPlace() throws IOException {
    Files.writeString(data.resolve("debian-depends.csv"), "p,q\na,b\na,b,c\n");
    assertThatIOException()
        .isThrownBy(() -> write(DeductionWorkloads.LOOKUP, 1, TINY))
        .withMessageContaining("debian-depends.csv:3");
  }

  private InstanceFolder write(Workload workload, long seed, Scale scale) throws IOException {
    return InstanceFolder.write(new Instance(workload, seed, scale), data, work);
  }

  private List<String> rows(Workload workload, long seed) throws IOException {
    List<String> lines = new ArrayList<>();
    for (InstanceFolder.CsvFile file : write(workload, seed, TINY).files()) {
      lines.addAll(Files.readAllLines(work.resolve(file.fileName())));
    }
    return lines;
  }

  private Reasoner reasoner(InstanceFolder folder) throws IOException {
    return new Reasoner().addFile(work.resolve(folder.herbrandProgram()));
  }

  private long query(InstanceFolder folder) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:herbrand:mem:");
        Statement statement = connection.createStatement()) {
      String file = work.resolve("edge.csv").toString().replace("'", "''");
      statement.execute("CREATE TABLE edge FROM '" + file + "'");
      ResultSet rows = statement.executeQuery(folder.text(WorkloadLanguage.SQL));
      assertThat(rows.next()).isTrue();
      return rows.getLong(1);
    }
  }
}
