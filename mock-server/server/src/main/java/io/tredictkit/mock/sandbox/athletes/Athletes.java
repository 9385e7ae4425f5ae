package io.tredictkit.mock.sandbox.athletes;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.random.RandomStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One partner's accounts, oldest first, with unique ids and unique email addresses. */
public final class Athletes {
  private final Map<String, Athlete> byId = new LinkedHashMap<>();
  private final Map<String, String> idByEmailKey = new HashMap<>();
  private final RandomStream ids;
  private @Nullable List<Athlete> all;
  private @Nullable List<Athlete> everLinked;

  public Athletes(RandomStream ids) {
    this.ids = ids;
  }

  /** Makes an athlete who would fit in here, and does not store it. */
  public Athlete draft(NewAthlete wanted, Instant now, Assumptions assumptions) {
    return draft(wanted, now, assumptions, Set.of());
  }

  /** Makes the athletes of an event list, who would fit in here together, and stores none. */
  public List<Athlete> draftAll(Map<String, BillingHistory> eventList, Instant now) {
    List<Athlete> drafts = new ArrayList<>();
    // Ids that differ only in letter case would get the same address.
    Set<String> emails = new HashSet<>();
    eventList.forEach(
        (userId, given) -> {
          if (byId.containsKey(userId)) {
            throw new Refusal(
                Kind.CONFLICT,
                userId,
                "is an athlete of this partner already, so nothing was imported");
          }
          String email = freeEmail(userId, emails);
          emails.add(email);
          drafts.add(Athlete.imported(new Profile(userId, email, "Athlete", userId), given, now));
        });
    return drafts;
  }

  /** Adds a new partner's users. What is generated for one never takes what a later one names. */
  public void addAll(List<NewAthlete> users, Instant now, Assumptions assumptions) {
    // One set holds both kinds, since only an address has an @.
    Set<String> reserved = new HashSet<>();
    for (NewAthlete user : users) {
      if (user.userId() != null) {
        reserved.add(user.userId());
      }
      if (user.email() != null) {
        reserved.add(TextRules.emailKey(user.email()));
      }
    }
    for (int i = 0; i < users.size(); i++) {
      try {
        put(draft(users.get(i), now, assumptions, reserved));
      } catch (Refusal refusal) {
        throw refusal.within("users[" + i + "]");
      }
    }
  }

  /** Stores an athlete's new value. A closed account gives up its address. */
  public void put(Athlete athlete) {
    all = null;
    everLinked = null;
    boolean isNew = byId.put(athlete.userId(), athlete) == null;
    String email = athlete.profile().email();
    if (athlete.state() == AthleteState.DELETED) {
      idByEmailKey.remove(TextRules.emailKey(email), athlete.userId());
    } else if (isNew) {
      idByEmailKey.put(TextRules.emailKey(email), athlete.userId());
    }
  }

  public Athlete get(String userId) {
    Athlete athlete = byId.get(userId);
    if (athlete == null) {
      throw new Refusal(
          Kind.NOT_FOUND,
          "this partner has no athlete with the userId "
              + userId
              + "; use the one that your landing page received");
    }
    return athlete;
  }

  public @Nullable Athlete find(@Nullable String userId) {
    return userId == null ? null : byId.get(userId);
  }

  public @Nullable Athlete findByEmail(String email) {
    return find(idByEmailKey.get(TextRules.emailKey(email)));
  }

  /** A copy that all readers share until the next change. */
  public List<Athlete> all() {
    if (all == null) {
      all = List.copyOf(byId.values());
    }
    return all;
  }

  public List<Athlete> everLinked() {
    if (everLinked == null) {
      everLinked = byId.values().stream().filter(Athlete::wasEverLinked).toList();
    }
    return everLinked;
  }

  private Athlete draft(
      NewAthlete wanted, Instant now, Assumptions assumptions, Set<String> reserved) {
    Instant since = requireNonNullElse(wanted.since(), now);
    if (since.isAfter(now)) {
      throw Refusal.badInput(
          "since", "must not be later than the partner's clock, which is at " + now);
    }
    if (find(wanted.userId()) != null) {
      throw new Refusal(Kind.CONFLICT, "userId", wanted.userId() + " is taken");
    }
    if (wanted.email() != null && findByEmail(wanted.email()) != null) {
      throw new Refusal(Kind.CONFLICT, "email", wanted.email() + " is taken");
    }
    String userId = wanted.userId() == null ? freeId(reserved) : wanted.userId();
    Profile profile =
        new Profile(
            userId,
            wanted.email() == null ? freeEmail(userId, reserved) : wanted.email(),
            requireNonNullElse(wanted.firstName(), "Athlete"),
            requireNonNullElse(wanted.lastName(), userId));
    return Athlete.startingAs(profile, wanted.password(), wanted.state(), since, assumptions);
  }

  private String freeId(Set<String> reserved) {
    String id = ids.nextId();
    while (byId.containsKey(id) || reserved.contains(id)) {
      id = ids.nextId();
    }
    return id;
  }

  private String freeEmail(String userId, Set<String> reserved) {
    String name = userId.toLowerCase(Locale.ROOT);
    String email = name + "@example.com";
    for (int n = 2; idByEmailKey.containsKey(email) || reserved.contains(email); n++) {
      email = name + "." + n + "@example.com";
    }
    return email;
  }
}
