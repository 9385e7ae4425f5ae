package com.example.shop;

/** A customer's Tredict account. */
record Link(String tredictId, String customer, Status status) {
  /** PENDING and CANCELLING are wishes that Tredict has yet to confirm. */
  enum Status {
    PENDING,
    ACTIVE,
    CANCELLING,
    CANCELLED
  }
}
