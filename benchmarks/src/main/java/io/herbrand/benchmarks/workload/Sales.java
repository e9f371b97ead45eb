package io.herbrand.benchmarks.workload;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The workload of a dashboard's query over a star schema: sales, and the products and shops that
 * they name.
 */
public final class Sales {
  public static final int SALES = 10_000_000;

  private static final int PRODUCTS = 50_000;
  private static final int SHOPS = 500;
  private static final int CATEGORIES = 40;
  private static final int REGIONS = 12;
  private static final int DAYS = 3 * 365;
  private static final LocalDate FIRST_DAY = LocalDate.of(2021, 1, 1);
  private static final List<String> CHANNELS = List.of("counter", "web", "app", "phone");

  private static final String REVENUE =
      """
      SELECT p.category, h.region, count(*), sum(s.quantity), sum(s.amount)
      FROM sale s JOIN product p ON p.id = s.product_id JOIN shop h ON h.id = s.shop_id
      WHERE s.sold_on >= DATE '2022-01-01' AND s.channel <> 'phone'
      GROUP BY p.category, h.region
      """;

  public static final Workload DASHBOARD =
      new Workload("dashboard", new WorkloadInput.Generated(Sales::tables)).sql(REVENUE);

  private Sales() {}

  private static List<GeneratedTable> tables(Random random, Scale scale) {
    int products = scale.of(PRODUCTS);
    Stream<String> productRows =
        IntStream.range(0, products)
            .mapToObj(id -> id + ",Product " + id + ",Category " + random.nextInt(CATEGORIES));
    Stream<String> shopRows =
        IntStream.range(0, SHOPS).mapToObj(id -> id + ",Region " + random.nextInt(REGIONS));
    Stream<String> saleRows =
        IntStream.range(0, scale.of(SALES)).mapToObj(id -> sale(random, id, products));
    List<String> saleColumns =
        List.of(
            "id BIGINT",
            "sold_on DATE",
            "product_id INTEGER",
            "shop_id INTEGER",
            "channel VARCHAR",
            "quantity INTEGER",
            "amount DECIMAL(9,2)");
    return List.of(
        new GeneratedTable(
            "product", List.of("id INTEGER", "title VARCHAR", "category VARCHAR"), productRows),
        new GeneratedTable("shop", List.of("id INTEGER", "region VARCHAR"), shopRows),
        new GeneratedTable("sale", saleColumns, saleRows));
  }

  /** A few products have most sales. */
  private static String sale(Random random, int id, int products) {
    int quantity = 1 + random.nextInt(9);
    return String.join(
        ",",
        Integer.toString(id),
        FIRST_DAY.plusDays(random.nextInt(DAYS)).toString(),
        Integer.toString((int) (products * random.nextDouble() * random.nextDouble())),
        Integer.toString(random.nextInt(SHOPS)),
        CHANNELS.get(random.nextInt(CHANNELS.size())),
        Integer.toString(quantity),
        BigDecimal.valueOf(quantity * (99L + random.nextInt(20_000)), 2).toPlainString());
  }
}
