package io.tredictkit.contracts;

import java.util.List;

/** What a service showed of one contract, with the reasons unless it held. */
record Result(Contract contract, Verdict verdict, List<String> reasons) {
  enum Verdict {
    HELD,
    DIFFERS,
    /** There was nothing to judge by, as was to be expected. */
    UNTESTED,
    /** The service was busy or out of reach, so that another run may tell. */
    UNANSWERED
  }

  Result(Contract contract, Verdict verdict, String reason) {
    this(contract, verdict, List.of(reason));
  }
}
