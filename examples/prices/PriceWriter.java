import java.io.File;
import java.io.IOException;
import net.openhft.chronicle.map.ChronicleMap;

/** Sets prices in the shared table of prices.sql. It needs Chronicle Map, and not Herbrand. */
public final class PriceWriter {
  private PriceWriter() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length % 2 == 0) {
      System.err.println("usage: PriceWriter FILE [SKU CENTS]...");
      System.exit(2);
    }
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");

    // The sizes count only if the file is new.
    try (ChronicleMap<String, String> prices =
        ChronicleMap.of(String.class, String.class)
            .entries(100_000)
            .averageKey("a usual sku")
            .averageValue("12345")
            .createPersistedTo(new File(arguments[0]))) {
      for (int i = 1; i < arguments.length; i += 2) {
        long cents = Long.parseLong(arguments[i + 1]);
        prices.put(field(arguments[i]), Long.toString(cents));
      }
    }
  }

  private static String field(String text) {
    return text.replace("\\", "\\\\").replace("\t", "\\t");
  }
}
