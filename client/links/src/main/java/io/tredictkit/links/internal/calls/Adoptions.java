package io.tredictkit.links.internal.calls;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.client.EventList;
import io.tredictkit.links.AdoptOption;
import io.tredictkit.links.Adoption;
import io.tredictkit.links.AdoptionReport;
import io.tredictkit.links.LinkRefusedException;
import io.tredictkit.links.internal.commands.BulkAdoption;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.Ids;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Transaction;
import io.tredictkit.links.internal.worker.PartnerCheck;
import io.tredictkit.links.internal.worker.TredictCalls;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks a partner's earlier records, and reads the one event list for them. */
public record Adoptions(
    Database db, TredictCalls tredict, PartnerCheck partner, EndRule rule, Runnable wake) {
  public AdoptionReport adoptAll(List<Adoption> pairs, Set<AdoptOption> options) {
    check(pairs);
    Instant requestedAt = db.readForCaller(Transaction::now);
    EventList list = partner.ownEventList();
    Database.Work<AdoptionReport> work =
        tx -> new BulkAdoption(tx, rule, list, requestedAt, options).run(pairs);
    return options.contains(AdoptOption.DRY_RUN)
        ? db.readForCaller(work)
        : db.changeForCaller(work, wake);
  }

  private static void check(List<Adoption> pairs) {
    Map<String, Integer> customers = new HashMap<>();
    Map<String, Integer> athletes = new HashMap<>();
    List<LinkRefusedException> duplicates = new ArrayList<>();
    int number = 0;
    for (Adoption pair : pairs) {
      number++;
      try {
        Ids.adoptingCustomer(requireNonNullElse(pair.customerId(), ""));
        Ids.user(requireNonNullElse(pair.userId(), ""));
      } catch (IllegalArgumentException bad) {
        throw new IllegalArgumentException("In pair " + number + ", " + bad.getMessage(), bad);
      }
      Integer sameCustomer = customers.putIfAbsent(pair.customerId(), number);
      Integer sameAthlete = athletes.putIfAbsent(pair.userId(), number);
      if (sameCustomer != null || sameAthlete != null) {
        String same =
            sameCustomer != null
                ? sameCustomer + " and " + number + " have the customer " + pair.customerId()
                : sameAthlete + " and " + number + " have the athlete " + pair.userId();
        duplicates.add(
            new LinkRefusedException(LinkRefusedException.Reason.DUPLICATE, "Pairs " + same + "."));
      }
    }
    BulkAdoption.refuseIfAny(duplicates);
  }
}
