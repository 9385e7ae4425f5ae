package io.tredictkit.system;

import io.tredictkit.testing.OnlyInALongRun;

@OnlyInALongRun
class PhpRulesIT extends ExampleRules {
  PhpRulesIT() {
    super("php", "sqlite:");
  }
}
