package io.tredictkit.spring.test.internal;

import org.springframework.util.ClassUtils;

/** Which of the optional libraries the application has. */
final class Libraries {
  static final boolean CLIENT = has("io.tredictkit.client.TredictClient");
  static final boolean LINKS = has("io.tredictkit.links.TredictLinks");
  static final boolean STARTER = has("io.tredictkit.spring.TredictClientCustomizer");
  static final boolean TRANSACTIONS = has("org.springframework.transaction.TransactionManager");

  private Libraries() {}

  private static boolean has(String className) {
    return ClassUtils.isPresent(className, Libraries.class.getClassLoader());
  }
}
