package io.tredictkit.testing.backends;

/** What a partner's site decides for a customer who is signed in. A restart makes a new one. */
public interface Backend {
  Page connect(Customer customer);

  /** A missing {@code code} is empty. */
  Page landing(Customer customer, String code, String athlete);

  Page cancel(Customer customer);

  Page subscribe(Customer customer);

  Page delete(Customer customer);
}
