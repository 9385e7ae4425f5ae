package io.tredictkit.bench;

import io.tredictkit.links.AdoptOption;
import io.tredictkit.links.Adoption;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.testing.PostgresServer;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** What grows with the number of links: taking them over, looking them up, and an idle worker. */
record ManyLinks(Plan plan, Http mock, PostgresServer database) {
  private static final int ADOPTIONS = 3;

  private interface Step {
    void run(Site partner) throws IOException;
  }

  private record Row(String label, Step step, Samples few, Samples many) {
    Row(String label, Step step) {
      this(label, step, new Samples(), new Samples());
    }

    void time(List<Site> both) throws IOException {
      few.time(() -> step.run(both.get(0)));
      many.time(() -> step.run(both.get(1)));
    }

    void print(Table table, String format) {
      table.row(
          label,
          Table.format(format, few.median()),
          Table.format(format, many.median()),
          many.timesOf(few));
    }
  }

  /** One whose athletes are all active, and not yet in the tables. */
  private static final class Site {
    final LinkedShop shop;
    final TredictLinks links;
    final List<Adoption> pairs;
    private final Random random = new Random(1);

    Site(LinkedShop shop, int athletes) {
      this.shop = shop;
      links = shop.newServer();
      pairs =
          IntStream.range(0, athletes)
              .mapToObj(i -> new Adoption("c" + i, Batch.userId(i)))
              .toList();
    }

    Adoption any() {
      return pairs.get(random.nextInt(pairs.size()));
    }

    void adopt(AdoptOption... options) throws IOException {
      int before = shop.requests.get();
      require(links.adoptAll(pairs, options).adopted().size() == pairs.size(), "adopt all");
      require(shop.requests.get() == before + 1, "read the event list once");
    }
  }

  void measure() throws IOException, SQLException {
    int athletes = 10 * plan.batch();
    try (LinkedShop warmUp = new LinkedShop(mock, database, athletes)) {
      new Site(warmUp, athletes).adopt();
    }
    try (LinkedShop small = new LinkedShop(mock, database, athletes);
        LinkedShop large = new LinkedShop(mock, database, 10 * athletes)) {
      List<Site> both = List.of(new Site(small, athletes), new Site(large, 10 * athletes));
      takeOver(both);
      lookUp(both);
    }
  }

  private void takeOver(List<Site> both) throws IOException {
    List<Row> rows =
        List.of(
            new Row("Only reading the event list", each -> each.shop.client.eventList()),
            new Row("`adoptAll` as a dry run", each -> each.adopt(AdoptOption.DRY_RUN)),
            new Row("`adoptAll`", Site::adopt),
            new Row("The next pass, which tells a listener of each", each -> each.links.sync()));
    for (int round = 0; round < Math.min(ADOPTIONS, plan.starts()); round++) {
      for (Site each : both) {
        each.shop.execute(
            "truncate tredict_link, tredict_customer, tredict_history, tredict_event");
      }
      for (Row row : rows) {
        row.time(both);
      }
      for (Site each : both) {
        each.shop.awaitActivations(each.pairs.size());
        each.shop.requireBilledOnce(each.pairs.size());
      }
    }
    Table table =
        new Table("Taking over athletes", "Few, ms", "Ten times as many, ms", "Many ÷ few");
    rows.forEach(row -> row.print(table, "%,.0f"));
  }

  private void lookUp(List<Site> both) throws IOException {
    for (Site each : both) {
      each.shop.execute(
          """
          update tredict_customer set subscription = 'RUNNING', stated_at = 0,
            paid_until = 4102444800000, ends_at = 4102444800000;
          insert into tredict_problem (problem_kind, user_id)
          select 'NOT_LISTED', user_id from tredict_link limit 10""");
      // Autovacuum would do this within a minute or so, in the middle of a measurement.
      each.shop.execute("vacuum analyze");
      each.shop.requests.set(0);
    }
    Table table =
        new Table("With nothing to do", "Few links, ms", "Ten times as many, ms", "Many ÷ few");
    compare(table, "One pass of the worker", both, each -> each.links.sync());
    compare(
        table,
        "`find`",
        both,
        each -> require(each.links.find(each.any().customerId()).isPresent(), "find"));
    compare(
        table,
        "`findByAthlete`",
        both,
        each ->
            require(each.links.findByAthlete(each.any().userId()).size() == 1, "find the athlete"));
    compare(
        table,
        "`history`",
        both,
        each ->
            require(each.links.history(each.any().customerId()).size() == 2, "give the history"));
    compare(
        table,
        "`problems`, of which ten are open",
        both,
        each -> require(each.links.problems().size() == 10, "list the problems"));
    String scan = "select * from tredict_link where status in ('ACTIVATING', 'REMOVING')";
    compare(table, "A job's query by status, with no index", both, each -> each.shop.execute(scan));
    require(both.stream().allMatch(each -> each.shop.requests.get() == 0), "leave Tredict alone");
  }

  private void compare(Table table, String label, List<Site> both, Step step) throws IOException {
    Row row = new Row(label, step);
    for (int i = 0; i < plan.samples(); i++) {
      row.time(both);
    }
    row.print(table, "%.2f");
  }

  private static void require(boolean done, String what) throws IOException {
    if (!done) {
      throw new IOException("the links did not " + what);
    }
  }
}
