package io.tredictkit.links;

import java.util.List;

/**
 * What {@link TredictLinks#adoptAll} made of each pair. Each is in one list, in the order given.
 *
 * @param adopted taken over now
 * @param unchanged taken over before, and left as they are, even if they have cancelled since
 * @param onlyLinked left out, because the athlete was never activated
 * @param removed left out, because the athlete was removed and needs a handshake
 * @param unknown left out, because the event list does not have the athlete
 */
public record AdoptionReport(
    List<Adoption> adopted,
    List<Adoption> unchanged,
    List<Adoption> onlyLinked,
    List<Adoption> removed,
    List<Adoption> unknown) {
  /** Makes one, such as for a test, from copies of the lists. */
  public AdoptionReport {
    adopted = List.copyOf(adopted);
    unchanged = List.copyOf(unchanged);
    onlyLinked = List.copyOf(onlyLinked);
    removed = List.copyOf(removed);
    unknown = List.copyOf(unknown);
  }

  /** Returns the size of each list, for a log. */
  @Override
  public String toString() {
    return (adopted.size() + " adopted, " + unchanged.size() + " unchanged, ")
        + (onlyLinked.size() + " only linked, " + removed.size() + " removed, ")
        + (unknown.size() + " unknown");
  }
}
