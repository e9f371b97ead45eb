package io.herbrand.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.api.Reasoner;
import io.herbrand.api.Term;
import io.herbrand.storage.external.ExternalRows;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java API with the connectors on the class path, and without them. */
class ReasonerConnectorsTest {
  @Test
  void tellsWhatALoadSkipped(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("stock.csv"), "Stock\n\npart,n\nnut,4\n");
    Path rules = Files.writeString(folder.resolve("stock.dl"), "#load(\"stock.csv\", stock).");
    List<String> notices = new ArrayList<>();
    Reasoner reasoner = new Reasoner().addFile(rules).onNotice(notices::add);
    assertThat(reasoner.brave("stock(_,N)")).containsExactly(List.of(Term.number(4)));
    assertThat(notices).singleElement().asString().contains("stock.csv:1: skipped a title");
  }

  @Test
  void engineAndStorageAloneRunAllButLoadAndImport() throws Exception {
    URL[] jars = {placeOf(Reasoner.class), placeOf(ExternalRows.class)};
    try (URLClassLoader alone = new URLClassLoader(jars, ClassLoader.getPlatformClassLoader())) {
      assertThat(brave(alone, "p(1) v p(2).")).hasToString("[[1], [2]]");
      assertThatThrownBy(() -> brave(alone, "#load(\"p.csv\", p)."))
          .cause()
          .hasMessageContainingAll(
              ":1:1: #load needs Herbrand's connectors", "herbrand-connectors");
      assertThatThrownBy(() -> brave(alone, "#import(db, \"me\", \"secret\", \"SELECT 1\", p)."))
          .cause()
          .hasMessageContaining("#import needs Herbrand's connectors")
          .hasMessageNotContaining("secret");
    }
  }

  private static URL placeOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static Object brave(ClassLoader loader, String rules)
      throws ReflectiveOperationException {
    Class<?> type = loader.loadClass(Reasoner.class.getName());
    Object reasoner = type.getConstructor().newInstance();
    type.getMethod("addRules", String.class).invoke(reasoner, rules);
    return type.getMethod("brave", String.class).invoke(reasoner, "p(X)");
  }
}
